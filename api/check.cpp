#include "api/check.hpp"

namespace shaftflex::api {

CheckResult check(const CheckOptions& options, const Context& context) {
  CheckResult result;
  result.begin(options.load(context));
  return result;
}

}  // namespace shaftflex::api
