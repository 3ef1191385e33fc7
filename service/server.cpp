#include "service/server.hpp"

#include <fmt/format.h>
#include <malloc.h>
#include <csignal>

#include "input/text.hpp"
#include "model/errors.hpp"
#include "service/connection.hpp"
#include "service/jobs.hpp"

namespace shaftflex::service {
namespace {

using namespace std::chrono_literals;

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

/// What a path stands for.
struct Resource {
  enum class Kind { file, health, command, new_job, job, job_result };

  Kind kind;
  std::string name;  ///< of the file, the command or the job

  /// As the header Allow lists them.
  std::string_view methods() const {
    if (kind == Kind::command || kind == Kind::new_job) {
      return "POST";
    }
    return kind == Kind::job ? "GET, HEAD, DELETE" : "GET, HEAD";
  }
  bool takes(std::string_view method) const {
    return std::ranges::any_of(input::split(methods(), ','),
                               [&](std::string_view each) { return input::trim(each) == method; });
  }
};

class Routes {
 public:
  explicit Routes(const Settings& settings)
      : settings_(settings), pool_(settings.workers, settings.queue, settings.caps), jobs_(pool_) {}

  /// Answers all that needs no body. False for a sound POST, which is left to take().
  bool answer(const httplib::Request& request, httplib::Response& response) {
    const std::optional<Resource> resource = find(request.path);
    if (std::optional<Reply> refused = refuse_sender(request)) {
      send(std::move(*refused), response);
    } else if (!resource) {
      send(refusal(
               not_found,
               fmt::format("there is no route {} {}", request.method, input::quoted(request.path)),
               "/openapi.json lists them"),
           response);
    } else if (!resource->takes(request.method)) {
      response.set_header("Allow", std::string(resource->methods()));
      send(refusal(wrong_method, fmt::format("this route takes {}", resource->methods())),
           response);
    } else if (resource->kind == Resource::Kind::file) {
      response.status = ok;
      set_body(response, settings_.files.at(resource->name), resource->name);
    } else if (request.method != "POST") {
      send(state_of(*resource, request.method), response);
    } else {
      return false;
    }
    return true;
  }

  void take(const httplib::Request& request, httplib::Response& response,
            const httplib::ContentReader& read, Connection& connection) {
    const std::shared_ptr<void> owed = owed_;
    send(post(find(request.path).value(), request, read, connection), response, owed);
  }

  /// Returns once everyone has had an answer, which the library would cut short on stopping.
  void close() {
    pool_.close(3s);
    for (int waits = 0; owed_.use_count() > 1 && waits < 200; ++waits) {
      std::this_thread::sleep_for(10ms);
    }
  }

 private:
  std::optional<Resource> find(const std::string& path) const {
    using Kind = Resource::Kind;
    if (!path.starts_with('/')) {
      return std::nullopt;
    }
    if (const std::string name = path == "/" ? "index.html" : path.substr(1);
        settings_.files.contains(name) || name == "healthz") {
      return Resource{name == "healthz" ? Kind::health : Kind::file, name};
    }
    const std::vector<std::string_view> parts = input::split(path, '/');
    const std::string last(parts.back());
    const bool is_command = std::ranges::count(api::commands(), last, &api::Command::name) > 0;
    if (path == "/v1/" + last && is_command) {
      return Resource{Kind::command, last};
    }
    if (path == "/v1/jobs/" + last) {
      return Resource{is_command ? Kind::new_job : Kind::job, last};
    }
    if (path.starts_with("/v1/jobs/") && parts.size() == 5 && last == "result") {
      return Resource{Kind::job_result, std::string(parts[3])};
    }
    return std::nullopt;
  }

  Reply post(const Resource& resource, const httplib::Request& request,
             const httplib::ContentReader& read, Connection& connection) {
    if (request.get_header_value<std::uint64_t>("Content-Length") > limits::body_bytes) {
      return oversized();
    }
    if (request.is_multipart_form_data()) {
      return refusal(bad_request, "the body is a form", "send JSON");
    }
    Pool::Ticket ticket = pool_.admit();
    if (!ticket) {
      return refusal(too_many, "every worker is busy and the queue is full", "try again shortly");
    }
    Request asked{&api::find_command(resource.name)};
    const auto keep = [&](const char* bytes, std::size_t count) {
      return asked.body.append(bytes, count).size() <= limits::body_bytes;
    };
    if (connection.has_unread_body() && !read(keep)) {
      if (asked.body.size() > limits::body_bytes) {
        return oversized();
      }
      return refusal(connection.timed_out() ? too_slow : bad_request,
                     "the body did not arrive whole", "send it again");
    }
    connection.finish_reading();
    if (std::optional<Reply> misshapen = check_shape(asked.body)) {
      return *misshapen;
    }
    if (resource.kind == Resource::Kind::new_job) {
      return jobs_.start(std::move(ticket), std::move(asked));
    }
    const auto abandoned = [&] {
      return std::string_view(connection.client_gone() ? "the client has gone" : "");
    };
    return pool_.run(ticket, std::move(asked), {.reason_to_stop = abandoned});
  }

  std::optional<Reply> refuse_sender(const httplib::Request& request) const {
    const bool from_page = request.has_header("Origin");
    std::optional<Reply> refused = settings_.policy.check_sender(
        request.get_header_value("Host"),
        from_page ? std::optional(request.get_header_value("Origin")) : std::nullopt);
    if (refused || !request.path.starts_with("/v1/")) {
      return refused;
    }
    return settings_.policy.check_token(request.get_header_value("Authorization"));
  }

  Reply state_of(const Resource& resource, std::string_view method) {
    if (resource.kind == Resource::Kind::health) {
      const Pool::Load load = pool_.load();
      return reply_with(ok,
                        Health{.workers = load.workers, .busy = load.busy, .queued = load.queued});
    }
    if (resource.kind == Resource::Kind::job_result) {
      return jobs_.result(resource.name);
    }
    return method == "DELETE" ? jobs_.remove(resource.name) : jobs_.state(resource.name);
  }

  const Settings& settings_;
  Pool pool_;
  Jobs jobs_;
  std::shared_ptr<void> owed_ = std::make_shared<char>();  ///< shared by each POST in hand
};

void wire(ConnectionServer& server, Routes& routes) {
  // All but the reading of bodies is done here, ahead of the library's regular expressions.
  server.set_pre_routing_handler([&](const httplib::Request& request, httplib::Response& response) {
    using Outcome = httplib::Server::HandlerResponse;
    return routes.answer(request, response) ? Outcome::Handled : Outcome::Unhandled;
  });
  server.Post(".*", [&](const httplib::Request& request, httplib::Response& response,
                        const httplib::ContentReader& read) {
    routes.take(request, response, read, server.connection_of(request));
  });
  server.set_error_handler([](const httplib::Request& /*request*/, httplib::Response& response) {
    if (!response.has_header("Content-Type")) {
      response.set_content(refusal(response.status, "this is no request that the server takes",
                                   "/openapi.json lists those")
                               .body,
                           "application/json");
    }
  });
  server.set_default_headers({{"Accept-Ranges", "none"},
                              {"Cache-Control", "no-store"},
                              {"X-Content-Type-Options", "nosniff"},
                              {"Referrer-Policy", "no-referrer"},
                              {"Content-Security-Policy",
                               "default-src 'self'; style-src 'self' 'unsafe-inline'; img-src "
                               "'self' blob: data:; base-uri 'none'; frame-ancestors 'none'"}});
}

}  // namespace

void run_server(const Settings& settings,
                const std::function<void(const std::string& url)>& announce) {
  mallopt(M_MMAP_THRESHOLD, 1 << 18);  // so that a large body is given back, not kept by its thread
  ConnectionServer server;
  int listener = -1;
  server.set_socket_options([&](int socket) {
    const int yes = 1;  // the library's SO_REUSEPORT would let two servers share one port
    setsockopt(listener = socket, SOL_SOCKET, SO_REUSEADDR, &yes, sizeof yes);
  });
  server.set_tcp_nodelay(true);
  // Enough threads that one is always free to say that the queue is full.
  server.new_task_queue = [&] {
    return new httplib::ThreadPool(settings.workers + settings.queue + 16);
  };
  int port = settings.port;
  errno = 0;
  if (port == 0 ? (port = server.bind_to_any_port(settings.host)) < 0
                : !server.bind_to_port(settings.host, port)) {
    throw model::RunError(
        fmt::format("cannot listen on {} port {}: {}", input::quoted(settings.host), settings.port,
                    errno == 0 ? "no such address" : std::strerror(errno)),
        fmt::format("choose another {} or {}", model::mention("host"), model::mention("port")));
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
