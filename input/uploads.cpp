#include "input/uploads.hpp"

#include <fmt/format.h>
#include <utility>

#include "input/text.hpp"
#include "model/errors.hpp"

namespace shaftflex::input {
namespace {

thread_local const Uploads* innermost = nullptr;

}  // namespace

Uploads::Uploads(std::map<std::string, std::string> bytes_by_name)
    : files_(std::move(bytes_by_name)), outer_(std::exchange(innermost, this)) {}

Uploads::~Uploads() {
  innermost = outer_;
}

const Uploads* Uploads::in_force() {
  return innermost;
}

const std::string& Uploads::bytes(const std::string& name) const {
  const auto found = files_.find(name);
  if (found == files_.end()) {
    throw model::InputError(
        fmt::format("{} is not among the request's \"files\", and no file on the server can be "
                    "named; upload it",
                    input::quoted(name)));
  }
  return found->second;
}

}  // namespace shaftflex::input
