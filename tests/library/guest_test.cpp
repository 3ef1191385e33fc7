// This program is a host of the installed header, with its own Gmsh, MPI, OpenBLAS and OpenMP.
#include <cblas.h>
#include <gmock/gmock.h>
#include <gmsh.h>
#include <mpi.h>
#include <omp.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>
#include <atomic>
#include <clocale>
#include <csignal>
#include <filesystem>
#include <fstream>
#include <future>
#include <nlohmann/json.hpp>
#include <shaftflex/shaftflex.hpp>

namespace {

using nlohmann::json;

constexpr const char* bar = R"(
material = { youngs_modulus = 210000, poisson_ratio = 0.3 }
segment = [{ length = 200, diameter = 20 }]
clamping.scheme = "chuck"
force.radial = 100
)";
constexpr double timoshenko_um = 162.570;

std::string shipped(const std::string& name) {
  std::ostringstream text;
  text << std::ifstream(SOURCE_DIR "/cases/" + name).rdbuf();
  return text.str();
}

bool solves(std::string_view model = "harmonic") {
  return std::abs(shaftflex::run(bar, {}, model).peak.deflection_um / timoshenko_um - 1) < 0.01;
}

void expect_every_back_end_to_work() {
  EXPECT_TRUE(solves());
  const json part{{"case", shipped("from-cad.toml")},
                  {"files", {{"filleted-pin.step", shipped("filleted-pin.step")}}}};
  EXPECT_EQ(json::parse(shaftflex::call("check", part.dump()))["cad"]["diameters_mm"],
            json({36, 20}));
  const json solid{{"case", bar}, {"model", "solid"}, {"accuracy", 0.2}, {"at", {200}}};
  EXPECT_NEAR(json::parse(shaftflex::call("run", solid.dump()))["peak"]["deflection_um"],
              timoshenko_um, 5);
}

/// All of a process that a library could change behind its back.
json state_of_this_process() {
  json state{{"locale", std::setlocale(LC_ALL, nullptr)},
             {"folder", std::filesystem::current_path()},
             {"openmp", {omp_get_max_threads(), omp_get_max_active_levels(), omp_get_dynamic()}},
             {"openblas", openblas_get_num_threads()},
             {"has_children", waitpid(-1, nullptr, WNOHANG) >= 0}};
  for (char** entry = environ; *entry != nullptr; ++entry) {
    state["environment"].push_back(*entry);
  }
  for (int resource = 0; resource < RLIM_NLIMITS; ++resource) {
    rlimit limit{};
    getrlimit(resource, &limit);
    state["limits"].push_back(limit.rlim_cur);
  }
  std::ifstream status("/proc/self/status");
  for (std::string line; std::getline(status, line);) {
    for (const char* name : {"Threads", "SigBlk", "SigIgn", "SigCgt", "Umask", "Cpus_allowed"}) {
      if (line.starts_with(name)) {
        state["status"].push_back(line);
      }
    }
  }
  return state;
}

TEST(Guest, LeavesItsHostAsItWas) {
  rlimit stack{};
  getrlimit(RLIMIT_STACK, &stack);
  stack.rlim_cur = 4 << 20;
  setrlimit(RLIMIT_STACK, &stack);
  omp_set_num_threads(3);
  std::srand(7);
  const int next = std::rand();
  std::srand(7);

  const json before = state_of_this_process();
  expect_every_back_end_to_work();
  EXPECT_EQ(json::diff(before, state_of_this_process()), json::array());
  EXPECT_EQ(std::rand(), next);
}

TEST(Guest, AnswersAlikeUnderAGermanLocale) {
  const std::string request = json{{"case", shipped("slender.toml")}, {"model", "beam"}}.dump();
  const std::string plain = shaftflex::call("advise", request);
  setenv("LOCPATH", LOCALES, 1);
  setenv("LC_ALL", "de_DE.UTF-8", 1);
  std::locale::global(std::locale(""));
  ASSERT_STREQ(std::localeconv()->decimal_point, ",");

  // A forked host starts a worker of its own, which inherits that environment.
  const pid_t child = fork();
  if (child == 0) {
    _exit(shaftflex::call("advise", request) == plain && solves() ? 0 : 1);
  }
  EXPECT_EQ(shaftflex::call("advise", request), plain);
  EXPECT_STREQ(std::localeconv()->decimal_point, ",");
  int status = -1;
  waitpid(child, &status, 0);
  EXPECT_EQ(status, 0);
  std::locale::global(std::locale::classic());
  unsetenv("LC_ALL");
}

TEST(Guest, WorksWhileAnotherThreadIsInOpenBlas) {
  openblas_set_num_threads(2);
  std::atomic<bool> done = false;
  std::thread multiplying([&] {
    constexpr int n = 300;
    const std::vector<double> ones(n * n, 1);
    std::vector<double> product(n * n);
    while (!done) {
      cblas_dgemm(CblasRowMajor, CblasNoTrans, CblasNoTrans, n, n, n, 1, ones.data(), n,
                  ones.data(), n, 0, product.data(), n);
    }
  });
  // Two at once, so that a new worker must start.
  std::future<bool> other = std::async(std::launch::async, [] { return solves(); });
  EXPECT_TRUE(solves());
  EXPECT_TRUE(other.get());
  done = true;
  multiplying.join();
}

TEST(Guest, WorksWhereSigchldIsIgnored) {
  EXPECT_EXIT(
      {
        std::signal(SIGCHLD, SIG_IGN);
        expect_every_back_end_to_work();
        _exit(HasFailure() ? 1 : 0);
      },
      testing::ExitedWithCode(0), "");
}

TEST(Guest, LeavesTheHostsGmshModelAlone) {
  gmsh::initialize(0, nullptr, /*readConfigFiles=*/false);
  gmsh::model::add("mine");
  gmsh::model::occ::addBox(0, 0, 0, 1, 2, 3);
  gmsh::model::occ::synchronize();
  expect_every_back_end_to_work();
  std::string name;
  gmsh::model::getCurrent(name);
  EXPECT_EQ(name, "mine");
  double volume = 0;
  gmsh::model::occ::getMass(3, 1, volume);
  EXPECT_NEAR(volume, 6, 1e-12);
  gmsh::finalize();
}

TEST(Guest, NamesTheChangeThatIsWrong) {
  try {
    shaftflex::run(bar, {"segment.1.bore=25"}, "beam");
    FAIL();
  } catch (const shaftflex::Error& error) {
    EXPECT_TRUE(error.bad_input());
    EXPECT_THAT(error.what(), testing::StartsWith("the change \"segment.1.bore=25\": segment 1"));
  }
}

// tests/project/test_mpi.py runs this under mpirun.
TEST(Guest, DISABLED_WorksWithinTheHostsOwnMpi) {
  MPI_Init(nullptr, nullptr);
  int rank = 0;
  MPI_Comm_rank(MPI_COMM_WORLD, &rank);
  if (rank == 1) {  // alone, so that a call that waited for the other rank would hang
    expect_every_back_end_to_work();
  }
  int sum = 0;
  MPI_Allreduce(&rank, &sum, 1, MPI_INT, MPI_SUM, MPI_COMM_WORLD);
  EXPECT_EQ(sum, 1);
  MPI_Finalize();
  EXPECT_TRUE(solves());
}

}  // namespace
