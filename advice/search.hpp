#pragma once

#include <functional>
#include <vector>

namespace shaftflex::advice {

/// To three significant digits, as one would type it.
double tidy(double value);

/// The tidy value nearest to `bold` whose `excess` is at most 1, on the way to `safe`. If there is
/// none, the one that comes closest. Both ends must be positive; the excess need not be monotonic.
double boldest(double bold, double safe, const std::function<double(double)>& excess);

/// Where `badness` is least: the best of so many even steps, polished by Brent's method.
double best_between(double low, double high, int steps,
                    const std::function<double(double)>& badness);

/// A local minimum near `start`, by Nelder and Mead's method, which does not mind kinks.
std::vector<double> best_near(std::vector<double> start, double low, double high,
                              const std::function<double(const std::vector<double>&)>& badness);

}  // namespace shaftflex::advice
