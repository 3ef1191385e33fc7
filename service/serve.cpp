#include "service/serve.hpp"

#include <fmt/format.h>
#include <unistd.h>
#include <cstdlib>

#include "input/text.hpp"
#include "postprocess/report.hpp"
#include "service/openapi.hpp"
#include "service/page.hpp"
#include "service/server.hpp"
#include "worker/executors.hpp"

namespace shaftflex::service {
namespace {

AccessPolicy policy_of(const ServeOptions& options, const input::Files& files) {
  AccessPolicy policy{.names = options.allow_host, .loopback_only = is_loopback(options.host)};
  const char* variable = std::getenv("SHAFTFLEX_TOKEN");
  const std::string from_environment = variable != nullptr ? variable : "";
  policy.token = input::trim(options.token_file ? files.read_text(*options.token_file).text
                                                : from_environment);
  if (policy.token.size() < 16 && (options.token_file || !policy.token.empty())) {
    throw model::InputError("the token must have at least 16 characters",
                            "`openssl rand -hex 16` makes one");
  }
  if (policy.token.empty() && !policy.loopback_only) {
    throw model::option_error(
        "host",
        fmt::format(" {} can be reached from other machines, so it needs a token",
                    input::quoted(options.host)),
        "set SHAFTFLEX_TOKEN, or give " + model::mention("token_file"));
  }
  if (std::array<char, 256> own{};
      !policy.loopback_only && gethostname(own.data(), own.size() - 1) == 0) {
    policy.names.insert(policy.names.end(), {options.host, own.data()});
  }
  std::ranges::transform(policy.names, policy.names.begin(), input::lower_case);
  return policy;
}

}  // namespace

void ServeOptions::describe(api::OptionList& options) {
  options.add("port", port, "N", "to listen on; 0 takes any that is free").count(0, 65535);
  options.add("host", host, "ADDRESS", "to listen on; any but the loopback needs a token");
  options
      .add("token_file", token_file, "FILE",
           "holds the token that requests must bring; or set SHAFTFLEX_TOKEN")
      .shaped(api::Option::Shape::file);
  options.add("allow_host", allow_host, "NAME", "a further name that the server is reached by");
  options.add("queue", queue, "N", "requests that may wait for a worker").count(0, 1000);
  workers.describe(options);
}

ServeResult serve(const ServeOptions& options, const api::Context& context) {
  const std::string routes = schema::to_text(openapi());
  Settings settings{.host = options.host,
                    .port = static_cast<int>(options.port),
                    .policy = policy_of(options, context.files),
                    .workers = worker::worker_count(options.workers),
                    .queue = options.queue,
                    .caps = worker::caps_of(options.workers),
                    .files = {{"openapi.json", routes},
                              {"report.css", postprocess::report_file("report.css")},
                              {"plotly.js", postprocess::report_file("plotly-gl3d.min.js")}}};
  for (const auto& [name, contents] : page_files()) {
    settings.files.emplace(name, contents);
  }
  ServeResult result;
  run_server(settings, [&](const std::string& url) {
    result.url = url;
    fmt::print(stderr, "Listening on {} with {} worker{}. Ctrl-C stops it.\n", url,
               settings.workers, settings.workers == 1 ? "" : "s");
  });
  return result;
}

}  // namespace shaftflex::service
