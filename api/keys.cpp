#include "api/keys.hpp"

#include "input/reference_page.hpp"

namespace shaftflex::api {

KeysResult keys(const KeysOptions& /*options*/, const Context& /*context*/) {
  KeysResult result;
  result.text = input::reference_page();
  return result;
}

}  // namespace shaftflex::api
