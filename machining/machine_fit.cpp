#include "machining/machine_fit.hpp"

#include <fmt/format.h>
#include <algorithm>
#include <cmath>

#include "analytic/beam_model.hpp"
#include "machining/least_squares.hpp"
#include "machining/machine_constants.hpp"
#include "machining/pass.hpp"
#include "model/errors.hpp"

namespace shaftflex::machining {
namespace {

using Eigen::Index;
using Eigen::MatrixXd;
using Eigen::VectorXd;

class Search {
 public:
  Search(const model::Case& job, std::span<const double> positions, std::span<const double> errors,
         const Solver& solver)
      : constants_(job),
        positions_(positions),
        measured_(VectorXd::Map(errors.data(), std::ssize(errors))),
        solver_(solver),
        beam_{.solve = analytic::solve_beam, .make_shaft = solver.make_shaft},
        values_(constants_.start()),
        rows_(all_but({}, measured_.size())),
        beyond_beam_(VectorXd::Zero(measured_.size())) {}

  Fit run() {
    choose_unknowns();
    descend();
    rows_ = all_but(find_outliers(jacobian()(Eigen::all, free_), misfit(), 1e-3), measured_.size());
    for (int round = 0; round < 2; ++round) {
      descend();
      beyond_beam_ = errors_by(solver_, values_) - errors_by(beam_, values_);
    }
    descend();
    return report();
  }

 private:
  VectorXd errors_by(const Solver& solver, const VectorXd& values) const {
    const Pass pass = simulate_pass(constants_.apply(values), positions_, solver);
    VectorXd errors(measured_.size());
    std::ranges::transform(pass.stations, errors.begin(), &ToolResponse::diameter_error);
    return errors;
  }

  VectorXd misfit() const { return measured_ - beyond_beam_ - errors_by(beam_, values_); }

  MatrixXd jacobian() const {
    const VectorXd here = errors_by(beam_, values_);
    MatrixXd slopes(here.size(), values_.size());
    for (Index i = 0; i < values_.size(); ++i) {
      const double step = 1e-5 * (values_(i) + constants_.typical(i));
      slopes.col(i) =
          (errors_by(beam_, values_ + step * VectorXd::Unit(values_.size(), i)) - here) / step;
    }
    return slopes;
  }

  void hold(Index unknown, const std::string& reason) {
    std::erase(free_, unknown);
    notes_.push_back(fmt::format("{} keeps the case's value: {}", constants_.key(unknown), reason));
  }

  void choose_unknowns() {
    const MatrixXd slopes = jacobian();
    if (slopes.isZero(0)) {
      throw model::InputError("the case has no force, so nothing would bend",
                              "give [force] as in the test cut");
    }
    const Identifiability found = identify(slopes, 1e-3);
    free_ = found.independent;
    for (const auto& [unknown, others] : found.dependent) {
      std::vector<std::string> keys;
      for (const Index other : others) {
        keys.push_back(constants_.key(other));
      }
      hold(unknown, keys.empty() ? "it has no effect at these positions"
                                 : fmt::format("these diameters cannot tell it from {}",
                                               fmt::join(keys, " and ")));
    }
    if (rows_.size() < free_.size() + 2) {
      throw model::InputError(
          fmt::format("{} diameters are too few for {} unknowns", rows_.size(), free_.size()),
          fmt::format("measure at least {}, spread along the cut", 2 * values_.size()));
    }
    // Only the shaft's own bending tells force from stiffness.
    const LinearFit first = fit_linear(slopes(Eigen::all, free_), misfit());
    if (const double scale = 1 + first.constants(0); first.uncertainty(0) > scale / 2) {
      hold(0,
           "the shaft bends too little to tell a larger force from a softer machine; use a more "
           "slender bar");
    }
  }

  /// Gauss-Newton, with no compliance below zero.
  void descend() {
    for (int iteration = 0; iteration < 30; ++iteration) {
      const MatrixXd slopes = jacobian()(rows_, Eigen::all);
      const VectorXd misses = misfit()(rows_);
      VectorXd step;
      for (Indices moving = free_;;) {
        step.setZero(values_.size());
        if (!moving.empty()) {
          step(moving) = fit_linear(slopes(Eigen::all, moving), misses).constants;
        }
        if (std::erase_if(moving, [&](Index i) { return values_(i) == 0 && step(i) < 0; }) == 0) {
          break;
        }
      }
      const VectorXd before = values_;
      for (int halvings = 0; halvings < 12; ++halvings, step /= 2) {
        values_ = (before + step).cwiseMax(0);
        if (misfit()(rows_).norm() <= misses.norm()) {
          break;
        }
        values_ = before;
      }
      if ((slopes * (values_ - before)).norm() < 1e-4 * misses.norm() + 1e-10) {
        return;
      }
    }
  }

  Fit report() const {
    const VectorXd misses = misfit();
    const LinearFit last = fit_linear(jacobian()(rows_, free_), misses(rows_));
    Fit fit{.notes = notes_};
    for (Index i = 0; i < values_.size(); ++i) {
      const auto place = std::ranges::find(free_, i);
      fit.constants.push_back(constants_.estimate(
          i, values_(i),
          place == free_.end() ? std::nullopt
                               : std::optional(last.uncertainty(place - free_.begin()))));
    }
    for (Index a = 0; a < std::ssize(free_); ++a) {
      for (Index b = 0; b < a; ++b) {
        if (std::abs(last.correlation(a, b)) > 0.99) {
          fit.notes.push_back(
              fmt::format("these diameters barely tell {} from {}; use the two only together",
                          constants_.key(free_[a]), constants_.key(free_[b])));
        }
      }
    }
    const VectorXd fitted = measured_ - misses;
    fit.fitted.assign(fitted.begin(), fitted.end());
    const Indices outliers = all_but(rows_, measured_.size());
    fit.outliers.assign(outliers.begin(), outliers.end());
    return fit;
  }

  MachineConstants constants_;
  std::span<const double> positions_;
  VectorXd measured_;
  const Solver& solver_;
  Solver beam_;
  VectorXd values_;
  Indices free_;
  Indices rows_;
  VectorXd beyond_beam_;
  std::vector<std::string> notes_;
};

}  // namespace

Fit fit_machine(const model::Case& job, std::span<const double> positions,
                std::span<const double> errors, const Solver& solver) {
  return Search(job, positions, errors, solver).run();
}

}  // namespace shaftflex::machining
