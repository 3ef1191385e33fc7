#include "advice/search.hpp"

#include <nlopt.h>
#include <boost/math/tools/minima.hpp>
#include <cmath>
#include <exception>
#include <memory>

#include "model/rounding.hpp"

namespace shaftflex::advice {

double tidy(double value) {
  return model::rounded_to_digits(value, 3);
}

double boldest(double bold, double safe, const std::function<double(double)>& excess) {
  constexpr int steps = 6;
  double failed = bold;
  double closest = bold;
  double least = HUGE_VAL;
  for (int step = 0; step <= steps; ++step) {
    double held = step == 0 ? bold : tidy(bold * std::pow(safe / bold, 1.0 * step / steps));
    if (const double found = excess(held); found > 1) {
      closest = found < least ? held : closest;
      least = std::min(least, found);
      failed = held;
      continue;
    }
    while (std::abs(failed / held - 1) > 0.012) {
      const double middle = tidy(std::sqrt(failed * held));
      if (middle == failed || middle == held) {
        break;
      }
      (excess(middle) <= 1 ? held : failed) = middle;
    }
    return held;
  }
  return closest;
}

double best_between(double low, double high, int steps,
                    const std::function<double(double)>& badness) {
  const double step = (high - low) / steps;
  std::pair best(low, HUGE_VAL);
  for (int i = 0; i <= steps; ++i) {
    if (const double found = badness(low + i * step); found < best.second) {
      best = {low + i * step, found};
    }
  }
  std::uintmax_t most_tries = 25;
  const auto polished = boost::math::tools::brent_find_minima(
      badness, std::max(low, best.first - step), std::min(high, best.first + step), 12, most_tries);
  return polished.second < best.second ? polished.first : best.first;
}

std::vector<double> best_near(std::vector<double> start, double low, double high,
                              const std::function<double(const std::vector<double>&)>& badness) {
  const std::unique_ptr<nlopt_opt_s, void (*)(nlopt_opt)> search(
      nlopt_create(NLOPT_LN_NELDERMEAD, start.size()), nlopt_destroy);
  std::exception_ptr failure;  // which must not pass through C
  std::function<double(const double*)> objective = [&](const double* at) {
    try {
      return badness({at, at + start.size()});
    } catch (...) {
      failure = std::current_exception();
      nlopt_force_stop(search.get());
      return HUGE_VAL;
    }
  };
  const auto call = [](unsigned /*size*/, const double* at, double* /*gradient*/, void* function) {
    return (*static_cast<decltype(objective)*>(function))(at);
  };
  nlopt_set_min_objective(search.get(), call, &objective);
  nlopt_set_lower_bounds1(search.get(), low);
  nlopt_set_upper_bounds1(search.get(), high);
  nlopt_set_initial_step1(search.get(), (high - low) / 12);
  nlopt_set_xtol_abs1(search.get(), (high - low) / 1000);
  nlopt_set_maxeval(search.get(), 40 * static_cast<int>(start.size()));
  double least = 0;
  nlopt_optimize(search.get(), start.data(), &least);
  if (failure) {
    std::rethrow_exception(failure);
  }
  return start;
}

}  // namespace shaftflex::advice
