#include <fmt/format.h>
#include <unistd.h>
#include <cstdlib>

#include "app/case_flags.hpp"
#include "app/openapi.hpp"
#include "app/page.hpp"
#include "app/worker_flags.hpp"
#include "input/text.hpp"
#include "postprocess/report.hpp"
#include "service/server.hpp"

namespace shaftflex::app {
namespace {

service::Gate read_gate(const Invocation& invocation, const std::string& host) {
  service::Gate gate{.loopback_only = service::is_loopback(host)};
  const char* from_environment = std::getenv("SHAFTFLEX_TOKEN");
  const std::optional<std::string> file = invocation.value("token-file");
  gate.token = input::trim(file ? input::read_text_file(*file).text
                                : (from_environment != nullptr ? from_environment : ""));
  if (gate.token.size() < 16 && (file || !gate.token.empty())) {
    throw model::InputError(
        "the token must have at least 16 characters; `openssl rand -hex 16` makes one");
  }
  if (gate.token.empty() && !gate.loopback_only) {
    throw model::InputError(
        fmt::format("--host {} can be reached from other machines, so it needs a token; set "
                    "SHAFTFLEX_TOKEN, or give --token-file",
                    input::quoted(host)));
  }
  gate.names = invocation.values("allow-host");
  if (std::array<char, 256> own{};
      !gate.loopback_only && gethostname(own.data(), own.size() - 1) == 0) {
    gate.names.insert(gate.names.end(), {host, own.data()});
  }
  std::ranges::transform(gate.names, gate.names.begin(), input::lower_case);
  return gate;
}

Outcome execute(Invocation& invocation) {
  const std::string host = invocation.value("host").value_or("127.0.0.1");
  service::Settings settings{
      .host = host,
      .port =
          static_cast<int>(read_count("port", invocation.value("port").value_or("8080"), 0, 65535)),
      .gate = read_gate(invocation, host),
      .workers = read_workers(invocation),
      .queue = read_count("queue", invocation.value("queue").value_or("32"), 0, 1000),
      .caps = read_caps(invocation)};
  for (const Command& command : commands()) {
    if (command.served) {
      settings.commands.push_back(command.name);
    }
  }
  const std::string routes = postprocess::to_text(openapi());
  settings.files = {{"openapi.json", routes},
                    {"report.css", postprocess::report_file("report.css")},
                    {"plotly.js", postprocess::report_file("plotly-gl3d.min.js")}};
  for (const auto& [name, contents] : page_files()) {
    settings.files.emplace(name, contents);
  }

  Outcome outcome{postprocess::new_result("serve"), "Stopped.\n"};
  service::serve(settings, [&](const std::string& url) {
    outcome.result["url"] = url;
    invocation.announce(fmt::format("Listening on {} with {} worker{}. Ctrl-C stops it.", url,
                                    settings.workers, settings.workers == 1 ? "" : "s"));
  });
  return outcome;
}

}  // namespace

Command serve_command() {
  return {
      .name = "serve",
      .purpose = "The page in the browser, and every command as a JSON route.",
      .flags = with_worker_flags(
          {{"port", "N", "to listen on; 0 takes any that is free (8080)"},
           {"host", "ADDRESS", "to listen on; any but the loopback needs a token (127.0.0.1)"},
           {"token-file", "FILE",
            "holds the token that requests must bring; or set SHAFTFLEX_TOKEN"},
           {"allow-host", "NAME", "a further name that the server is reached by; repeatable", true},
           {"queue", "N", "requests that may wait for a worker (32)"}}),
      .execute = execute,
      .served = false};
}

}  // namespace shaftflex::app
