#include "dynamics/tap_test.hpp"

#include <fmt/format.h>
#include <algorithm>
#include <array>
#include <map>
#include <numbers>

#include "input/table.hpp"
#include "model/errors.hpp"

namespace shaftflex::dynamics {
namespace {

using Complex = std::complex<double>;
using model::InputError;
using std::numbers::pi;

constexpr std::size_t fewest_rows = 10;
constexpr double least_coherence = 0.8;
constexpr double softest = 1e6;  ///< mm/N

/// What a sensor reads per newton: the displacement, so many times differentiated.
struct Reading {
  input::Quantity quantity;
  int derivatives;
  double to_mm;
};

constexpr std::array<Reading, 4> readings{{
    {{"frequency response", "m/N", "um/N in/lbf m/s/N m/s2/N g/N"}, 0, 1000},
    {{"mobility", "m/s/N", "mm/s/N"}, 1, 1000},
    {{"accelerance", "m/s2/N", "mm/s2/N"}, 2, 1000},
    {{"accelerance", "g/N", "g/lbf"}, 2, 9806.65},
}};

enum Column { frequency, real_or_magnitude, imaginary_or_phase, coherence };

/// The forms past the first `readings` are the polar ones.
std::array<input::WantedColumn, 4> wanted_columns() {
  std::array<input::WantedColumn, 4> wanted;
  const auto in_every_reading = [&](Column column, const std::vector<std::string_view>& names) {
    for (const Reading& reading : readings) {
      wanted[column].forms.push_back({names, reading.quantity});
    }
  };
  wanted[frequency].forms = {{{"frequency", "freq", "f"}, {"frequency", "Hz", "kHz"}}};
  in_every_reading(real_or_magnitude, {"real", "real part", "re"});
  in_every_reading(real_or_magnitude, {"magnitude", "amplitude", "mag", "modulus", "abs"});
  in_every_reading(imaginary_or_phase, {"imaginary", "imaginary part", "imag", "im"});
  wanted[imaginary_or_phase].forms.push_back(
      {{"phase", "phase angle", "angle"}, input::quantities::angle});
  wanted[coherence] = {{{{"coherence", "coh"}, input::quantities::ratio}}, false};
  return wanted;
}

Complex receptance_in(const input::Table& table, std::size_t row) {
  const std::size_t form = table.columns[real_or_magnitude].form;
  const double first = table.columns[real_or_magnitude].values[row];
  const double second = table.columns[imaginary_or_phase].values[row];
  const Reading& reading = readings[form % readings.size()];
  const Complex value =
      form < readings.size() ? Complex(first, second) : first * std::polar(1.0, second * pi / 180);
  const Complex i_omega(0, 2 * pi * table.columns[frequency].values[row]);
  return reading.to_mm * value / std::pow(i_omega, reading.derivatives);
}

/// A structure takes up the work of the force that drives it: the real part of its mobility is
/// positive. If not, the sensor faced the hammer.
bool reversed(const TapTest& test) {
  double power = 0;
  for (std::size_t i = 0; i < test.frequencies.size(); ++i) {
    power -= test.frequencies[i] * test.receptances[i].imag();
  }
  return power < 0;
}

}  // namespace

std::optional<Complex> TapTest::at(double frequency) const {
  if (frequency < frequencies.front() || frequency > frequencies.back()) {
    return std::nullopt;
  }
  const auto i =
      std::lower_bound(frequencies.begin() + 1, frequencies.end(), frequency) - frequencies.begin();
  const double share = (frequency - frequencies[i - 1]) / (frequencies[i] - frequencies[i - 1]);
  return receptances[i - 1] + share * (receptances[i] - receptances[i - 1]);
}

TapTest read_tap_test(const input::TextFile& file) {
  const input::Table table = input::read_table(file, wanted_columns());
  if (table.columns[imaginary_or_phase].form !=
      std::min(table.columns[real_or_magnitude].form, readings.size())) {
    throw InputError(
        model::Place{file.name},
        "give the real and imaginary parts in one kind of unit, or else magnitude and phase");
  }

  const std::vector<double>& coherences = table.columns[coherence].values;
  std::map<double, Complex> rows;
  for (std::size_t row = 0; row < table.lines.size(); ++row) {
    const double hertz = table.columns[frequency].values[row];
    if (hertz == 0 || (!coherences.empty() && coherences[row] < least_coherence)) {
      continue;
    }
    const auto refuse = [&](std::string_view fault, const char* remedy) {
      return InputError(model::Place{file.name, table.lines[row]},
                        fmt::format("{:g} Hz {}", hertz, fault), remedy);
    };
    if (hertz < 1e-6 || hertz > 1e7) {
      throw refuse("is no frequency of a tap test", "check the cell");
    }
    const Complex receptance = receptance_in(table, row);
    if (!std::islessequal(std::abs(receptance), softest)) {
      throw refuse("has a response of over a kilometre per newton", "check the cell and the unit");
    }
    if (!rows.emplace(2 * pi * hertz, receptance).second) {
      throw refuse("comes twice", "give one measurement, or the average of several");
    }
  }
  if (rows.size() < fewest_rows) {
    throw InputError(
        model::Place{file.name},
        fmt::format("{} rows are above 0 Hz{}, and a response needs {} or more", rows.size(),
                    coherences.empty() ? "" : " and coherent", fewest_rows));
  }

  TapTest test{.warnings = table.warnings};
  for (const auto& [omega, receptance] : rows) {
    test.frequencies.push_back(omega);
    test.receptances.push_back(receptance);
  }
  if (reversed(test)) {
    std::ranges::transform(test.receptances, test.receptances.begin(), std::negate());
    test.warnings.push_back(file.name +
                            ": the response leads the force, as when the sensor faces the hammer, "
                            "so its sign was reversed");
  }
  return test;
}

}  // namespace shaftflex::dynamics
