#include "service/server.hpp"

#include <fmt/format.h>
#include <httplib.h>
#include <malloc.h>
#include <csignal>

#include "input/key.hpp"
#include "input/text.hpp"
#include "model/errors.hpp"
#include "service/jobs.hpp"

namespace shaftflex::service {
namespace {

using namespace std::chrono_literals;

/// A client that is still sending cannot read its refusal, so this much is read and thrown away.
constexpr std::size_t most_drained = std::size_t{256} << 20;

std::atomic<bool> signalled = false;

const char* media_type(std::string_view name) {
  constexpr auto types =
      std::to_array<std::array<const char*, 2>>({{".html", "text/html; charset=utf-8"},
                                                 {".css", "text/css"},
                                                 {".js", "text/javascript"},
                                                 {".json", "application/json"},
                                                 {".csv", "text/csv; charset=utf-8"},
                                                 {".zip", "application/zip"}});
  for (const auto& [ending, type] : types) {
    if (name.ends_with(ending)) {
      return type;
    }
  }
  return name.empty() ? "application/json" : "application/octet-stream";
}

/// Through a provider, which the library does not compress: that would take longer than solving.
void set_body(httplib::Response& response, std::string_view body, std::string_view name,
              const std::shared_ptr<const void>& owner = {}) {
  if (!body.empty()) {
    response.set_content_provider(
        body.size(), media_type(name),
        [body, owner](std::size_t offset, std::size_t length, httplib::DataSink& sink) {
          return offset < body.size() &&
                 sink.write(&body[offset], std::min(length, body.size() - offset));
        });
  }
}

/// `owed` is held until the reply has gone out.
void send(Reply reply, httplib::Response& response, std::shared_ptr<void> owed = {}) {
  response.status = reply.status;
  if (reply.status == too_many || reply.status == unavailable) {
    response.set_header("Retry-After", "1");
  } else if (reply.status == unauthorised) {
    response.set_header("WWW-Authenticate", "Bearer");
  }
  if (!reply.file_name.empty()) {
    response.set_header("Content-Disposition",
                        fmt::format("attachment; filename=\"{}\"", reply.file_name));
  }
  const auto kept =
      std::make_shared<std::pair<Reply, std::shared_ptr<void>>>(std::move(reply), std::move(owed));
  set_body(response, kept->first.body, kept->first.file_name, kept);
}

Reply oversized() {
  return refusal(too_large, fmt::format("the body is larger than the limit of {} MiB",
                                        limits::body_bytes >> 20));
}

std::size_t declared_length(const httplib::Request& request) {
  return request.get_header_value<std::uint64_t>("Content-Length");
}

class Routes {
 public:
  explicit Routes(const Settings& settings)
      : settings_(settings), pool_(settings.workers, settings.queue, settings.caps), jobs_(pool_) {}

  void take(const httplib::Request& request, httplib::Response& response,
            const httplib::ContentReader& read) {
    const std::shared_ptr<void> owed = owed_;
    send(post(request, read), response, owed);
  }

  /// Returns once everyone has had an answer, which the library would cut short on stopping.
  void close() {
    pool_.close(3s);
    for (int waits = 0; owed_.use_count() > 1 && waits < 200; ++waits) {
      std::this_thread::sleep_for(10ms);
    }
  }

  /// Any method but POST.
  void fetch(const httplib::Request& request, httplib::Response& response) {
    const std::string name = request.path == "/" ? "index.html" : request.path.substr(1);
    const auto file = settings_.files.find(name);
    if (std::optional<Reply> refused = refuse_sender(request)) {
      send(std::move(*refused), response);
    } else if (file != settings_.files.end() && request.method != "DELETE") {
      response.status = ok;
      set_body(response, file->second, name);
    } else {
      send(request.path == "/healthz" ? health() : about_job(request), response);
    }
  }

 private:
  Reply post(const httplib::Request& request, const httplib::ContentReader& read) {
    const bool as_job = request.path.starts_with("/v1/jobs/");
    Request asked{request.path.substr(request.path.rfind('/') + 1)};
    std::optional<Reply> refused = refuse_post(request, asked.command);
    Pool::Ticket ticket = refused ? nullptr : pool_.admit();
    if (!refused && !ticket) {
      refused = refusal(too_many, "every worker is busy and the queue is full; try again shortly");
    }
    std::size_t size = 0;
    const auto keep = [&](const char* bytes, std::size_t count) {
      size += count;
      if (!refused && size <= limits::body_bytes) {
        asked.body.append(bytes, count);
      }
      return size <= most_drained;
    };
    const bool has_body =
        request.has_header("Content-Length") || request.has_header("Transfer-Encoding");
    const bool whole = declared_length(request) <= most_drained &&
                       !request.is_multipart_form_data() && (!has_body || read(keep));
    if (refused || size > limits::body_bytes) {
      return refused.value_or(oversized());
    }
    if (!whole) {
      return refusal(bad_request, "the body did not arrive whole, or is a form; send JSON");
    }
    if (std::optional<Reply> misshapen = check_shape(asked.body)) {
      return *misshapen;
    }
    return as_job ? jobs_.start(std::move(ticket), std::move(asked)) : pool_.run(ticket, asked);
  }

  std::optional<Reply> refuse_sender(const httplib::Request& request) const {
    const bool from_page = request.has_header("Origin");
    std::optional<Reply> refused = settings_.gate.check_sender(
        request.get_header_value("Host"),
        from_page ? std::optional(request.get_header_value("Origin")) : std::nullopt);
    if (refused || !request.path.starts_with("/v1/")) {
      return refused;
    }
    return settings_.gate.check_token(request.get_header_value("Authorization"));
  }

  std::optional<Reply> refuse_post(const httplib::Request& request,
                                   const std::string& command) const {
    if (std::optional<Reply> refused = refuse_sender(request)) {
      return refused;
    }
    if (!is_command(command) ||
        (request.path != "/v1/" + command && request.path != "/v1/jobs/" + command)) {
      return no_route(request);
    }
    if (request.method != "POST") {
      return refusal(wrong_method, "this route takes POST");
    }
    return declared_length(request) > limits::body_bytes ? std::optional(oversized())
                                                         : std::nullopt;
  }

  bool is_command(std::string_view name) const {
    return std::ranges::count(settings_.commands, name) > 0;
  }

  static Reply no_route(const httplib::Request& request) {
    return refusal(not_found, fmt::format("there is no route {} {}; /openapi.json lists them",
                                          request.method, input::quoted(request.path)));
  }

  Reply health() const {
    const Pool::Load load = pool_.load();
    return {ok,
            fmt::format(
                R"({{"format":{},"warnings":[],"status":"ok","workers":{},"busy":{},"queued":{}}})",
                input::format_version, load.workers, load.busy, load.queued)};
  }

  Reply about_job(const httplib::Request& request) {
    const std::vector<std::string_view> parts = input::split(request.path, '/');
    if (request.path.starts_with("/v1/") && is_command(parts.back())) {
      return refusal(wrong_method, "this route takes POST");
    }
    if (!request.path.starts_with("/v1/jobs/")) {
      return no_route(request);
    }
    const std::string id(parts[3]);
    if (parts.size() == 4) {
      return request.method == "DELETE" ? jobs_.remove(id) : jobs_.state(id);
    }
    const bool for_result = parts.size() == 5 && parts[4] == "result" && request.method != "DELETE";
    return for_result ? jobs_.result(id) : no_route(request);
  }

  const Settings& settings_;
  Pool pool_;
  Jobs jobs_;
  std::shared_ptr<void> owed_ = std::make_shared<char>();  ///< shared by each POST in hand
};

void wire(httplib::Server& server, Routes& routes) {
  // All but bodies is answered here, ahead of the library's regular expressions.
  server.set_pre_routing_handler([&](const httplib::Request& request, httplib::Response& response) {
    const bool has_body =
        request.method == "POST" || request.method == "PUT" || request.method == "PATCH";
    if (request.path.size() > 200 || !request.path.starts_with('/') ||
        request.has_header("Range")) {
      response.status = bad_request;
    } else if (has_body) {
      return httplib::Server::HandlerResponse::Unhandled;
    } else {
      routes.fetch(request, response);
    }
    return httplib::Server::HandlerResponse::Handled;
  });
  const auto post = [&](const httplib::Request& request, httplib::Response& response,
                        const httplib::ContentReader& read) {
    routes.take(request, response, read);
  };
  server.Post(".*", post).Put(".*", post).Patch(".*", post);
  server.set_error_handler([](const httplib::Request& /*request*/, httplib::Response& response) {
    if (!response.has_header("Content-Type")) {
      response.set_content(
          refusal(response.status,
                  "this is no request that the server takes; /openapi.json lists those")
              .body,
          "application/json");
    }
  });
  server.set_default_headers({{"Cache-Control", "no-store"},
                              {"X-Content-Type-Options", "nosniff"},
                              {"Referrer-Policy", "no-referrer"},
                              {"Content-Security-Policy",
                               "default-src 'self'; style-src 'self' 'unsafe-inline'; img-src "
                               "'self' blob: data:; base-uri 'none'; frame-ancestors 'none'"}});
}

}  // namespace

void serve(const Settings& settings, const std::function<void(const std::string& url)>& announce) {
  mallopt(M_MMAP_THRESHOLD, 1 << 18);  // so that a large body is given back, not kept by its thread
  httplib::Server server;
  int listener = -1;
  server.set_socket_options([&](int socket) {
    const int yes = 1;  // the library's SO_REUSEPORT would let two servers share one port
    setsockopt(listener = socket, SOL_SOCKET, SO_REUSEADDR, &yes, sizeof yes);
  });
  // One request to a connection: nothing left unread can pass for the next, and none sits idle.
  server.set_keep_alive_max_count(1).set_keep_alive_timeout(2).set_tcp_nodelay(true);
  server.set_read_timeout(3).set_write_timeout(10);
  // Enough threads that one is always free to say that the queue is full.
  server.new_task_queue = [&] {
    return new httplib::ThreadPool(settings.workers + settings.queue + 16);
  };
  int port = settings.port;
  errno = 0;
  if (port == 0 ? (port = server.bind_to_any_port(settings.host)) < 0
                : !server.bind_to_port(settings.host, port)) {
    throw model::RunError(
        fmt::format("cannot listen on {} port {}: {}; choose another --host or --port",
                    input::quoted(settings.host), settings.port,
                    errno == 0 ? "no such address" : std::strerror(errno)));
  }
  listen(listener, SOMAXCONN);  // the library's own backlog is 5

  Routes routes(settings);
  wire(server, routes);
  for (const int signal : {SIGINT, SIGTERM}) {
    std::signal(signal, [](int /*signal*/) { signalled = true; });
  }
  std::atomic<bool> ended = false;
  const std::jthread listening([&] {
    server.listen_after_bind();
    ended = true;
  });
  const bool needs_brackets = settings.host.find(':') != std::string::npos;
  announce(fmt::format("http://{}:{}/", needs_brackets ? "[" + settings.host + "]" : settings.host,
                       port));
  while (!ended && !(signalled && server.is_running())) {
    std::this_thread::sleep_for(50ms);
  }
  routes.close();
  server.stop();
  if (!signalled) {
    throw model::RunError("the server could no longer accept connections");
  }
}

}  // namespace shaftflex::service
