#include "model/parallel.hpp"

#include <gtest/gtest.h>
#include <atomic>
#include <thread>

namespace shaftflex::model {
namespace {

TEST(Parallel, ALoopIsFinishedThoughTheOneRoundItThrows) {
  std::atomic<int> unfinished = 0;
  const auto work = [&](std::size_t outer) {
    std::this_thread::sleep_for(std::chrono::milliseconds(outer == 0 ? 20 : 40));
    if (outer == 0) {
      throw std::runtime_error("stopped");
    }
    std::atomic<int> done = 0;
    parallel_for(100, [&](std::size_t /*inner*/) { ++done; });
    unfinished += 100 - done;
  };
  EXPECT_THROW(parallel_for(2, work), std::runtime_error);
  EXPECT_EQ(unfinished, 0);
}

}  // namespace
}  // namespace shaftflex::model
