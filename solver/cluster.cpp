#include "solver/cluster.hpp"

#include <mpi.h>
#include <iostream>
#include <map>
#include <mutex>
#include <optional>
#include <thread>

#include "solver/distributed_stiffness.hpp"
#include "solver/memory.hpp"

namespace shaftflex::solver {
namespace {

/// What rank 0 asks of the others.
struct Order {
  enum class Kind { factorise, solve, influence, release, stop };

  Kind kind = Kind::stop;
  int matrix = 0;
};

constexpr int task_tag = 7;

/// Sends rank 0's order, or waits for it. A blocking broadcast would spin while rank 0 meshes.
Order pass_on(
    Order order, const std::function<void()>& meanwhile = [] {}) {
  MPI_Request request = MPI_REQUEST_NULL;
  MPI_Ibcast(&order, sizeof order, MPI_BYTE, 0, MPI_COMM_WORLD, &request);
  for (int arrived = 0;
       MPI_Test(&request, &arrived, MPI_STATUS_IGNORE) == MPI_SUCCESS && arrived == 0;) {
    meanwhile();
    std::this_thread::sleep_for(std::chrono::microseconds(200));
  }
  return order;
}

void send_text(const std::string& text, int rank) {
  MPI_Send(text.data(), static_cast<int>(text.size()), MPI_CHAR, rank, task_tag, MPI_COMM_WORLD);
}

std::optional<std::string> text_waiting_from(int rank) {
  int waiting = 0;
  MPI_Status status;
  MPI_Iprobe(rank, task_tag, MPI_COMM_WORLD, &waiting, &status);
  if (waiting == 0) {
    return std::nullopt;
  }
  int size = 0;
  MPI_Get_count(&status, MPI_CHAR, &size);
  std::string text(size, '\0');
  MPI_Recv(text.data(), size, MPI_CHAR, rank, task_tag, MPI_COMM_WORLD, MPI_STATUS_IGNORE);
  return text;
}

/// If one rank fails within work that all share, the others would wait for ever.
template <class Work>
auto together(Work work) {
  try {
    return work();
  } catch (const OutOfMemory&) {
    throw;  // on every rank at once
  } catch (const std::exception& error) {
    std::cerr << "could not finish: " << error.what() << '\n';
    MPI_Abort(MPI_COMM_WORLD, 1);
    throw;
  }
}

/// Rank 0's handle on a factorisation that all ranks hold.
class ClusterFactorisation final : public Factorisation {
 public:
  explicit ClusterFactorisation(SolidProblem problem) {
    pass_on({Order::Kind::factorise, number_});
    together([&] { share_ = std::make_unique<DistributedStiffness>(std::move(problem)); });
  }
  ~ClusterFactorisation() override { pass_on({Order::Kind::release, number_}); }
  ClusterFactorisation(const ClusterFactorisation&) = delete;
  ClusterFactorisation& operator=(const ClusterFactorisation&) = delete;

  Eigen::MatrixXd solve(const Eigen::MatrixXd& loads) const override {
    const std::scoped_lock lock(one_caller);
    pass_on({Order::Kind::solve, number_});
    return together([&] { return share_->solve(loads); });
  }

  Eigen::MatrixXd influence(const SparseMatrix& probes, Eigen::Index load_count) const override {
    const std::scoped_lock lock(one_caller);
    pass_on({Order::Kind::influence, number_});
    return together([&] { return share_->influence(probes, load_count); });
  }

 private:
  static inline int made = 0;
  static inline std::mutex one_caller;

  int number_ = made++;
  std::unique_ptr<DistributedStiffness> share_;
};

}  // namespace

Cluster::Cluster() {
  int provided = 0;
  MPI_Init_thread(nullptr, nullptr, MPI_THREAD_SERIALIZED, &provided);
  MPI_Comm_rank(MPI_COMM_WORLD, &rank_);
}

Cluster::~Cluster() {
  if (leads()) {
    pass_on({Order::Kind::stop});
  }
  MPI_Finalize();
}

int Cluster::size() {
  int started = 0;
  int size = 1;
  MPI_Initialized(&started);
  if (started != 0) {
    MPI_Comm_size(MPI_COMM_WORLD, &size);
  }
  return size;
}

std::string Cluster::ask(int rank, const std::string& task) {
  static std::mutex one_caller;
  std::unique_lock lock(one_caller);
  send_text(task, rank);
  for (;;) {
    if (std::optional<std::string> answer = text_waiting_from(rank)) {
      return *answer;
    }
    lock.unlock();
    std::this_thread::sleep_for(std::chrono::milliseconds(2));
    lock.lock();
  }
}

void Cluster::serve(const std::function<std::string(const std::string&)>& answer) {
  const auto answer_task = [&] {
    if (const std::optional<std::string> text = text_waiting_from(0)) {
      send_text(answer(*text), 0);
    }
  };
  std::map<int, DistributedStiffness> shares;
  const auto obey = [&](const Order& order) {
    if (order.kind == Order::Kind::factorise) {
      shares.emplace(order.matrix, SolidProblem{});
    } else if (order.kind == Order::Kind::solve) {
      shares.at(order.matrix).solve({});
    } else if (order.kind == Order::Kind::influence) {
      shares.at(order.matrix).influence({}, 0);
    } else {
      shares.erase(order.matrix);
    }
  };
  for (Order order = pass_on({}, answer_task); order.kind != Order::Kind::stop;
       order = pass_on({}, answer_task)) {
    try {
      together([&] { obey(order); });
    } catch (const OutOfMemory&) {
      continue;  // rank 0 knows
    }
  }
}

std::unique_ptr<Factorisation> factorise_on_cluster(SolidProblem problem) {
  return std::make_unique<ClusterFactorisation>(std::move(problem));
}

}  // namespace shaftflex::solver
