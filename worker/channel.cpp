#include "worker/channel.hpp"

#include <poll.h>
#include <sys/socket.h>
#include <unistd.h>
#include <cerrno>

namespace shaftflex::worker::channel {
namespace {

bool send_all(int socket, const void* bytes, std::size_t size) {
  for (std::size_t sent = 0; sent < size;) {
    const ssize_t count = TEMP_FAILURE_RETRY(
        ::send(socket, static_cast<const char*>(bytes) + sent, size - sent, MSG_NOSIGNAL));
    if (count <= 0) {
      return false;
    }
    sent += count;
  }
  return true;
}

bool receive_all(int socket, void* bytes, std::size_t size) {
  for (std::size_t received = 0; received < size;) {
    const ssize_t count =
        TEMP_FAILURE_RETRY(read(socket, static_cast<char*>(bytes) + received, size - received));
    if (count <= 0) {
      return false;
    }
    received += count;
  }
  return true;
}

}  // namespace

bool send(int socket, std::initializer_list<std::string_view> parts) {
  std::vector<std::size_t> sizes{parts.size()};
  for (const std::string_view part : parts) {
    sizes.push_back(part.size());
  }
  bool sent = send_all(socket, sizes.data(), sizes.size() * sizeof(std::size_t));
  for (const std::string_view part : parts) {
    sent = sent && send_all(socket, part.data(), part.size());
  }
  return sent;
}

std::optional<std::vector<std::string>> receive(int socket) {
  std::size_t count = 0;
  if (!receive_all(socket, &count, sizeof count)) {
    return std::nullopt;
  }
  std::vector<std::size_t> sizes(count);
  bool whole = receive_all(socket, sizes.data(), count * sizeof(std::size_t));
  std::vector<std::string> parts;
  for (std::size_t i = 0; whole && i < count; ++i) {
    whole = receive_all(socket, parts.emplace_back(sizes[i], '\0').data(), sizes[i]);
  }
  return whole ? std::optional(std::move(parts)) : std::nullopt;
}

bool ready(int socket, int milliseconds) {
  pollfd watched{socket, POLLIN};
  return poll(&watched, 1, milliseconds) > 0;
}

}  // namespace shaftflex::worker::channel
