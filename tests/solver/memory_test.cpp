#include "solver/memory.hpp"

#include <gtest/gtest.h>
#include <fstream>

#include "tests/fixtures/scratch_folder.hpp"

namespace shaftflex::solver {
namespace {

/// The files of a machine with 8,192,000,000 bytes free.
class Memory : public testing::Test {
 protected:
  Memory() { put("proc/meminfo", "MemTotal: 16000000 kB\nMemAvailable:    8000000 kB\n"); }

  void put(const std::filesystem::path& name, const std::string& text) const {
    std::filesystem::create_directories(root_ / name.parent_path());
    root_.write(name, text);
  }
  double available() const { return available_memory(root_ / ""); }

 private:
  fixtures::ScratchFolder root_;
};

TEST_F(Memory, ASlurmJobsLimitIsAboveItsTasksGroup) {
  put("proc/self/cgroup", "0::/slurm/job_7/step_0/task_0\n");
  put("sys/fs/cgroup/slurm/job_7/step_0/task_0/memory.max", "max\n");
  EXPECT_EQ(available(), 8'192'000'000);
  put("sys/fs/cgroup/slurm/job_7/memory.max", "4000000000\n");
  put("sys/fs/cgroup/slurm/job_7/memory.current", "1500000000\n");
  put("sys/fs/cgroup/slurm/job_7/memory.stat",
      "anon 9\ninactive_file 300000000\nactive_file 200000000\n");
  EXPECT_EQ(available(), 3'000'000'000);
}

TEST_F(Memory, AContainerSeesItsVersion1GroupAtTheTop) {
  put("proc/self/cgroup", "5:cpu,cpuacct:/docker/abc\n4:memory:/docker/abc\n");
  put("sys/fs/cgroup/memory/memory.limit_in_bytes", "2000000000\n");
  put("sys/fs/cgroup/memory/memory.usage_in_bytes", "700000000\n");
  put("sys/fs/cgroup/memory/memory.stat", "inactive_file 1\ntotal_inactive_file 200000000\n");
  EXPECT_EQ(available(), 1'500'000'000);
}

TEST_F(Memory, AUlimitCountsAgainstWhatIsMapped) {
  put("proc/self/limits",
      "Max data size  unlimited  unlimited  bytes\nMax address space  3024000000  unlimited  "
      "bytes\n");
  put("proc/self/status", "VmSize:\t 1000000 kB\nVmData:\t 500 kB\n");
  EXPECT_EQ(available(), 2'000'000'000);
}

}  // namespace
}  // namespace shaftflex::solver
