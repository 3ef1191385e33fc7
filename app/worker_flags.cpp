#include "app/worker_flags.hpp"

#include <tbb/info.h>

#include "app/case_flags.hpp"

namespace shaftflex::app {

std::vector<Flag> with_worker_flags(std::vector<Flag> own) {
  own.insert(
      own.end(),
      {{.name = "workers",
        .value = "N",
        .meaning = "processes that solve (one for each core)",
        .local = true},
       {.name = "time-limit", .value = "SECONDS", .meaning = "for each case (300)", .local = true},
       {.name = "memory-limit",
        .value = "MIB",
        .meaning = "for each process (4096)",
        .local = true}});
  return own;
}

std::size_t read_workers(const Invocation& invocation) {
  const auto given = invocation.value("workers");
  return given ? read_count("workers", *given, 1, 256) : tbb::info::default_concurrency();
}

service::Caps read_caps(const Invocation& invocation) {
  return {
      read_flag("time-limit", invocation.value("time-limit").value_or("300"),
                {{"time", "s", "min"}, {0.01, 1e6}}),
      read_count("memory-limit", invocation.value("memory-limit").value_or("4096"), 256, 1 << 24)
          << 20};
}

}  // namespace shaftflex::app
