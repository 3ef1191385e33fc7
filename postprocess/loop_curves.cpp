#include "postprocess/loop_curves.hpp"

#include <fmt/format.h>
#include <algorithm>
#include <cmath>
#include <numbers>
#include <set>

#include "dynamics/approximations.hpp"

namespace shaftflex::postprocess {
namespace {

constexpr std::size_t rows_per_curve = 500;

std::array<std::pair<std::string, dynamics::Sensitivity>, 4> named(
    const dynamics::Sensitivities& to) {
  return {{{"feed", to.feed},
           {"allowance", to.allowance},
           {"hardness", to.hardness},
           {"runout", to.runout}}};
}

}  // namespace

Json step_rows(const dynamics::CuttingLoop& loop, const dynamics::Sensitivities& to) {
  const dynamics::CuttingLoop rigid = dynamics::as_rigid(loop);
  const int revolutions =
      static_cast<int>(std::max(5.0, rise_time(loop, 0.99) / loop.revolution + 1));
  const int per_revolution = std::max(1, static_cast<int>(rows_per_curve) / revolutions);
  Json rows = Json::array();
  for (int i = 0; i <= revolutions * per_revolution; ++i) {
    const double time = loop.revolution * i / per_revolution;
    Json row{{"time_s", time}};
    for (const auto& [name, sensitivity] : named(to)) {
      row[name] = step_response(loop, sensitivity, time);
    }
    row["two_lags"] = to.feed.steady * step_response(dynamics::as_two_lags(loop), time);
    row["rigid"] = to.feed.steady * step_response(rigid, unit_sensitivity(rigid), time);
    rows.push_back(std::move(row));
  }
  return rows;
}

Json frequency_rows(const dynamics::CuttingLoop& loop, const dynamics::Sensitivities& to) {
  // In orders of the spindle frequency: by ratios up to a tenth, then evenly, to meet every notch.
  std::vector<double> orders;
  for (double order = 0.1 / 1.1; order > 0.005 / (1 + loop.relative_stiffness); order /= 1.1) {
    orders.insert(orders.begin(), order);
  }
  for (int hundredths = 10; hundredths <= 400; ++hundredths) {
    orders.push_back(hundredths / 100.0);
  }

  const dynamics::CuttingLoop rigid = dynamics::as_rigid(loop);
  Json rows = Json::array();
  for (const double order : orders) {
    const double frequency = order / loop.revolution;
    Json row{{"frequency_hz", frequency}};
    const auto add = [&row](const std::string& name, std::complex<double> value) {
      row[name + "_gain"] = std::abs(value);
      row[name + "_phase_deg"] =
          std::abs(value) > 1e-12 ? Json(std::arg(value) * 180 / std::numbers::pi) : Json();
    };
    for (const auto& [name, sensitivity] : named(to)) {
      add(name, transfer(loop, sensitivity, frequency));
    }
    add("two_lags", to.feed.steady * transfer(dynamics::as_two_lags(loop), frequency));
    add("rigid", to.feed.steady * transfer(rigid, unit_sensitivity(rigid), frequency));
    rows.push_back(std::move(row));
  }
  return rows;
}

Json regulator_rows(const dynamics::CuttingLoop& loop, double gain,
                    std::span<const dynamics::TuningReview> reviews) {
  using dynamics::StepOf;
  double duration = 0;
  for (const dynamics::TuningReview& review : reviews) {
    duration = std::max(duration, review.stable() ? 1.5 * review.exact->settling : 0);
  }
  Json rows = Json::array();
  for (const dynamics::TuningReview& review : reviews) {
    if (!review.stable()) {
      continue;
    }
    for (const auto& [name, step] :
         {std::pair("set_point", StepOf::set_point), {"disturbance", StepOf::disturbance}}) {
      const dynamics::Transient transient = follow_step({loop, gain, review.regulator}, step);
      const auto count = static_cast<std::size_t>(duration / transient.interval);
      const std::size_t stride = 1 + count / rows_per_curve;
      for (std::size_t i = 0; i < count; i += stride) {
        Json& row = rows[i / stride];
        row["time_s"] = transient.interval * static_cast<double>(i);
        row[fmt::format("{}_{}", name, review.tuning)] = transient.values[i];
      }
    }
  }
  return rows;
}

Json pass_rows(std::string_view regulated, const dynamics::TimedPass& pass) {
  using dynamics::Instant;
  const std::span<const Instant> all = pass.instants;
  const auto feed = [](const Instant& instant) { return instant.setting.feed; };
  const std::size_t stride = 1 + all.size() / rows_per_curve;
  std::set<const Instant*> kept;
  for (std::size_t i = 0; i < all.size(); i += stride) {
    const std::span<const Instant> stretch = all.subspan(i, std::min(stride, all.size() - i));
    const auto errors = std::ranges::minmax_element(stretch, {}, &Instant::oversize);
    const auto feeds = std::ranges::minmax_element(stretch, {}, feed);
    kept.insert({&*errors.min, &*errors.max, &*feeds.min, &*feeds.max});
  }

  Json rows = Json::array();
  for (const Instant* instant : kept) {
    rows.push_back({{"regulated", regulated},
                    {"time_s", instant->time},
                    {"z_mm", instant->z},
                    {"allowance_mm", instant->allowance},
                    {"feed_mm_per_rev", instant->setting.feed},
                    {"regulated_tension_n", instant->setting.tension},
                    {"force_n", instant->force},
                    {"diameter_error_um", 2 * model::um_per_mm * instant->oversize}});
  }
  return rows;
}

}  // namespace shaftflex::postprocess
