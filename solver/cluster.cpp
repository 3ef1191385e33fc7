#include "solver/cluster.hpp"

#include <mpi.h>
#include <iostream>
#include <mutex>
#include <optional>
#include <thread>

namespace shaftflex::solver {
namespace {

/// What rank 0 asks of the others.
enum class Order : int { factorise, solve, release, stop };

constexpr int task_tag = 7;

/// Sends rank 0's order, or waits for it. A blocking broadcast would spin while rank 0 meshes.
Order pass_on(
    Order order, const std::function<void()>& meanwhile = [] {}) {
  MPI_Request request = MPI_REQUEST_NULL;
  MPI_Ibcast(&order, 1, MPI_INT, 0, MPI_COMM_WORLD, &request);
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
    pass_on(Order::factorise);
    together([&] { share_ = std::make_unique<DistributedStiffness>(std::move(problem)); });
  }
  ~ClusterFactorisation() override { pass_on(Order::release); }
  ClusterFactorisation(const ClusterFactorisation&) = delete;
  ClusterFactorisation& operator=(const ClusterFactorisation&) = delete;

  Eigen::MatrixXd solve(const Eigen::MatrixXd& loads) const override {
    const std::scoped_lock lock(one_caller_);
    pass_on(Order::solve);
    return together([&] { return share_->solve(loads); });
  }

  Eigen::MatrixXd influence(const SparseMatrix& probes, Eigen::Index load_count) const override {
    constexpr Eigen::Index at_once = 24;  // each is a full vector on rank 0
    Eigen::MatrixXd product(probes.cols(), load_count);
    for (Eigen::Index first = 0; first < load_count; first += at_once) {
      const Eigen::Index count = std::min(at_once, load_count - first);
      product.middleCols(first, count) =
          probes.transpose() * solve(probes.middleCols(first, count));
    }
    return product;
  }

 private:
  std::unique_ptr<DistributedStiffness> share_;
  mutable std::mutex one_caller_;
};

}  // namespace

Cluster::Cluster() {
  int provided = 0;
  MPI_Init_thread(nullptr, nullptr, MPI_THREAD_SERIALIZED, &provided);
  MPI_Comm_rank(MPI_COMM_WORLD, &rank_);
}

Cluster::~Cluster() {
  if (leads()) {
    pass_on(Order::stop);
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
  std::unique_ptr<DistributedStiffness> share;
  together([&] {
    for (Order order = pass_on({}, answer_task); order != Order::stop;
         order = pass_on({}, answer_task)) {
      if (order == Order::factorise) {
        share = std::make_unique<DistributedStiffness>(SolidProblem{});
      } else if (order == Order::solve) {
        share->solve({});
      } else {
        share.reset();
      }
    }
  });
}

std::unique_ptr<Factorisation> factorise_on_cluster(SolidProblem problem) {
  return std::make_unique<ClusterFactorisation>(std::move(problem));
}

}  // namespace shaftflex::solver
