#include "service/connection.hpp"

#include <poll.h>

#include "input/text.hpp"

namespace shaftflex::service {
namespace {

constexpr int read_timeout_ms = 3000;
constexpr int write_timeout_ms = 10'000;
constexpr std::size_t longest_head = std::size_t{64} << 10;

short events_within(int socket, short wanted, int milliseconds) {
  pollfd watched{socket, wanted};
  TEMP_FAILURE_RETRY(poll(&watched, 1, milliseconds));
  return watched.revents;
}

}  // namespace

Connection::Connection(int socket) : socket_(socket) {
  constexpr std::string_view blank_line = "\r\n\r\n";
  std::array<char, 4096> bytes{};
  while (buffer_.size() < longest_head) {
    const ssize_t count = receive(bytes.data(), bytes.size());
    if (count <= 0) {
      unread_body_ = false;
      return;
    }
    if (const std::size_t end = buffer_.append(bytes.data(), count).find(blank_line);
        end != std::string::npos) {
      filter_head(end + blank_line.size());
      return;
    }
  }
  buffer_ = "\r\n";  // which the library refuses
}

Connection::~Connection() {
  shutdown(socket_, SHUT_WR);
  const auto deadline = std::chrono::steady_clock::now() + std::chrono::seconds(10);
  std::array<char, 1 << 16> bytes{};
  while (unread_body_ && !timed_out_ && std::chrono::steady_clock::now() < deadline &&
         receive(bytes.data(), bytes.size()) > 0) {
  }
  close(socket_);
}

void Connection::filter_head(std::size_t end) {
  const std::vector<std::string_view> lines =
      input::split(std::string_view(buffer_).substr(0, end - 1), '\n');
  std::string kept;
  unread_body_ = false;
  for (const std::string_view line : lines) {
    const std::string field = input::lower_case(line);
    if (field.starts_with("expect:")) {
      awaits_continue_ = input::trim(std::string_view(field).substr(7)) == "100-continue" &&
                         lines.front().ends_with("HTTP/1.1\r");
    } else if (!field.starts_with("range:")) {
      kept.append(line).push_back('\n');
    }
    unread_body_ = unread_body_ || field.starts_with("content-length:") ||
                   field.starts_with("transfer-encoding:");
  }
  buffer_.replace(0, end, kept);
}

bool Connection::client_gone() {
  // Only a client that has gone answers data with a reset. Every response starts with this byte.
  if (!probed_ && (events_within(socket_, POLLRDHUP, 0) & POLLRDHUP) != 0) {
    probed_ = true;
    sent_ahead_ = write("H", 1) == 1 ? 1 : 0;
  }
  return probed_ && (events_within(socket_, 0, 0) & (POLLERR | POLLHUP)) != 0;
}

bool Connection::is_readable() const {
  return consumed_ < buffer_.size() || events_within(socket_, POLLIN, read_timeout_ms) != 0;
}

bool Connection::is_writable() const {
  return events_within(socket_, POLLOUT, write_timeout_ms) == POLLOUT;
}

ssize_t Connection::receive(char* bytes, std::size_t size) {
  timed_out_ = timed_out_ || events_within(socket_, POLLIN, read_timeout_ms) == 0;
  return timed_out_ ? -1 : TEMP_FAILURE_RETRY(recv(socket_, bytes, size, 0));
}

ssize_t Connection::read(char* bytes, std::size_t size) {
  if (consumed_ < buffer_.size()) {
    const std::size_t count = buffer_.copy(bytes, size, consumed_);
    consumed_ += count;
    return static_cast<ssize_t>(count);
  }
  if (std::exchange(awaits_continue_, false)) {
    constexpr std::string_view go_on = "HTTP/1.1 100 Continue\r\n\r\n";
    write(go_on.data(), go_on.size());
  }
  return receive(bytes, size);
}

ssize_t Connection::write(const char* bytes, std::size_t size) {
  std::size_t sent = std::min(size, std::exchange(sent_ahead_, 0));
  while (sent < size) {
    const ssize_t count =
        is_writable() ? ::send(socket_, bytes + sent, size - sent, MSG_NOSIGNAL | MSG_DONTWAIT) : 0;
    if (count == 0 || (count < 0 && errno != EAGAIN && errno != EINTR)) {
      return -1;
    }
    sent += std::max<ssize_t>(count, 0);
  }
  return static_cast<ssize_t>(size);
}

Connection& ConnectionServer::connection_of(const httplib::Request& request) {
  const std::scoped_lock lock(mutex_);
  return *connections_.at(&request);
}

bool ConnectionServer::process_and_close_socket(socket_t socket) {
  Connection connection(socket);
  const httplib::Request* known = nullptr;
  bool closed = false;
  const bool answered = process_request(connection, /*close_connection=*/true, closed,
                                        [&](httplib::Request& request) {
                                          const std::scoped_lock lock(mutex_);
                                          connections_[known = &request] = &connection;
                                        });
  const std::scoped_lock lock(mutex_);
  connections_.erase(known);
  return answered;
}

}  // namespace shaftflex::service
