#pragma once

#include <optional>
#include <vector>

#include "service/message.hpp"

namespace shaftflex::service {

/// Whether a name or address, as --host takes it, can be reached from this machine alone.
bool is_loopback(const std::string& host);

/// Who may ask.
struct AccessPolicy {
  std::string token;               ///< none is asked for if this is empty
  std::vector<std::string> names;  ///< that Host may give, besides localhost and addresses
  bool loopback_only = true;       ///< whether those addresses must be the loopback's

  /// A foreign Host is how DNS rebinding shows, and a foreign Origin is another site's page.
  std::optional<Reply> check_sender(const std::string& host,
                                    const std::optional<std::string>& origin) const;

  std::optional<Reply> check_token(std::string_view authorisation) const;
};

namespace limits {
inline constexpr std::size_t body_bytes = std::size_t{72}
                                          << 20;  ///< a STEP file at its limit, in base64
inline constexpr std::size_t bytes_outside_strings = std::size_t{2} << 20;
inline constexpr int nesting = 24;
}  // namespace limits

/// Refuses, in one pass over it, a body that would be costly to parse.
std::optional<Reply> check_shape(std::string_view body);

}  // namespace shaftflex::service
