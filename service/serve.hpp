#pragma once

#include "api/case_options.hpp"
#include "api/result.hpp"

namespace shaftflex::service {

struct ServeOptions : api::Options {
  static constexpr std::string_view name = "serve";
  static constexpr std::string_view purpose =
      "The page in the browser, and every command as a JSON route.";

  std::size_t port = 8080;
  std::string host = "127.0.0.1";
  std::optional<std::string> token_file;
  std::vector<std::string> allow_host;
  std::size_t queue = 32;
  api::WorkerOptions workers;

  void describe(api::OptionList& options) override;
};

struct ServeResult : api::Result {
  ServeResult() : Result(ServeOptions::name) {}

  std::string url;

  void describe(schema::Fields& fields) override {
    Result::describe(fields);
    fields.add("url", url, "where it listened");
  }
};

/// Serves until SIGINT or SIGTERM. It gives its address on standard error once it listens.
ServeResult serve(const ServeOptions& options, const api::Context& context);

}  // namespace shaftflex::service
