#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

/// Lists of byte strings over a socket between two processes of this program.
namespace shaftflex::worker::channel {

/// False if the other end has gone.
bool send(int socket, std::initializer_list<std::string_view> parts);

/// Waits for a whole list. Nothing if the other end has gone.
std::optional<std::vector<std::string>> receive(int socket);

/// Whether receive() has something to say within so many milliseconds.
bool ready(int socket, int milliseconds);

}  // namespace shaftflex::worker::channel
