#include "machining/force_fit.hpp"

#include <fmt/format.h>
#include <algorithm>
#include <cmath>

#include "machining/cutting_force.hpp"
#include "machining/least_squares.hpp"
#include "model/errors.hpp"

namespace shaftflex::machining {
namespace {

using Eigen::Index;
using Eigen::MatrixXd;
using Eigen::VectorXd;

struct Unknown {
  std::string_view name;
  std::string_view unit;
  double held;              ///< the value if the data cannot tell
  std::string_view varies;  ///< what the cuts must vary to tell it
};

/// Each law is linear in its constants, or in logarithms: force = known · exp(terms · constants)
/// for the power and Kienzle laws, whose first constant is a logarithm, and terms · constants for
/// the linear law.
struct Regression {
  std::vector<Unknown> unknowns;
  bool logarithmic;
  MatrixXd terms;
  VectorXd known;
};

Regression regression_of(std::span<const MeasuredCut> cuts, std::string_view law) {
  Regression regression{.logarithmic = law != "linear"};
  if (law == "power") {
    regression.unknowns = {{"c", "N"},
                           {"depth_exponent", "", 1, "depth"},
                           {"feed_exponent", "", 0, "feed"},
                           {"speed_exponent", "", 0, "speed"}};
  } else if (law == "kienzle") {
    regression.unknowns = {{"k11", "N/mm2"}, {"m", "", 0, "chip thickness"}};
  } else {
    regression.unknowns = {{"cutting", "N/mm2"}, {"edge", "N/mm", 0, "chip thickness"}};
  }
  regression.terms.resize(std::ssize(cuts), std::ssize(regression.unknowns));
  regression.known.setOnes(std::ssize(cuts));
  for (Index i = 0; i < regression.terms.rows(); ++i) {
    const MeasuredCut& cut = cuts[i];
    const Chip chip =
        chip_of({.feed = cut.feed, .entering_angle = cut.entering_angle}, cut.depth, 0);
    if (law == "power") {
      regression.terms.row(i) << 1, std::log(cut.depth), std::log(cut.feed), std::log(cut.speed);
    } else if (law == "kienzle") {
      regression.terms.row(i) << 1, -std::log(chip.thickness);
      regression.known(i) = chip.width * chip.thickness;
    } else {
      regression.terms.row(i) << chip.width * chip.thickness, chip.width;
    }
  }
  return regression;
}

}  // namespace

Fit fit_force_law(std::span<const MeasuredCut> cuts, std::string_view law, std::string_view table) {
  const Regression regression = regression_of(cuts, law);
  Indices rows;
  MatrixXd design = regression.terms;
  VectorXd observed = VectorXd::Ones(design.rows());
  for (Index i = 0; i < design.rows(); ++i) {
    if (cuts[i].force <= 0) {
      continue;
    }
    rows.push_back(i);
    if (regression.logarithmic) {
      observed(i) = std::log(cuts[i].force / regression.known(i));
    } else {
      design.row(i) /= cuts[i].force;
    }
  }

  Fit fit;
  const auto [free, dependent] = identify(design(rows, Eigen::all), 0.002);
  if (rows.size() <= free.size() || rows.empty()) {
    throw model::InputError(
        fmt::format("{} cuts with a positive force are too few for {}", rows.size(), table),
        fmt::format("measure at least {}", regression.unknowns.size() + 1));
  }
  VectorXd constants = VectorXd::Zero(design.cols());
  for (const Dependence& dependence : dependent) {
    const Unknown& unknown = regression.unknowns[dependence.column];
    constants(dependence.column) = unknown.held;
    fit.notes.push_back(
        fmt::format("{}.{} was held at {:g}: the cuts do not vary the {} on its own, so the law "
                    "holds only at the {} measured",
                    table, unknown.name, unknown.held, unknown.varies, unknown.varies));
  }
  observed -= design * constants;

  // The linear law's rows are divided by the force, so a wrong force would hide itself as leverage.
  const Regression screen = regression.logarithmic ? regression : regression_of(cuts, "kienzle");
  VectorXd logarithms = VectorXd::Zero(design.rows());
  for (const Index row : rows) {
    logarithms(row) =
        regression.logarithmic ? observed(row) : std::log(cuts[row].force / screen.known(row));
  }
  Indices kept;
  for (const Index i :
       all_but(find_outliers(screen.terms(rows, free), logarithms(rows), 0.03), std::ssize(rows))) {
    kept.push_back(rows[i]);
  }
  const LinearFit solution = fit_linear(design(kept, free), observed(kept));
  constants(free) = solution.constants;

  for (Index i = 0; i < design.cols(); ++i) {
    const auto natural = [&](double value) {
      return regression.logarithmic && i == 0 ? std::exp(value) : value;
    };
    Estimate& estimate = fit.constants.emplace_back(
        Estimate{fmt::format("{}.{}", table, regression.unknowns[i].name),
                 std::string(regression.unknowns[i].unit), natural(constants(i))});
    if (const auto place = std::ranges::find(free, i); place != free.end()) {
      const double half = solution.uncertainty(place - free.begin());
      estimate.interval = {natural(constants(i) - half), natural(constants(i) + half)};
    }
  }
  for (Index a = 1; a < std::ssize(free); ++a) {
    for (Index b = 1; b < a; ++b) {
      if (std::abs(solution.correlation(a, b)) > 0.9) {
        fit.notes.push_back(fmt::format(
            "{}: the cuts vary {} and {} together, so their exponents are hard to tell apart",
            table, regression.unknowns[free[a]].varies, regression.unknowns[free[b]].varies));
      }
    }
  }
  const VectorXd sums = regression.terms * constants;
  for (Index i = 0; i < sums.size(); ++i) {
    fit.fitted.push_back(regression.logarithmic ? regression.known(i) * std::exp(sums(i))
                                                : sums(i));
  }
  const Indices outliers = all_but(kept, design.rows());
  fit.outliers.assign(outliers.begin(), outliers.end());
  return fit;
}

}  // namespace shaftflex::machining
