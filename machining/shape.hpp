#pragma once

#include <array>
#include <span>
#include <string_view>

namespace shaftflex::machining {

inline constexpr std::array<std::string_view, 5> shape_names{"cylinder", "taper", "barrel",
                                                             "saddle", "wavy"};

/// The name of the form that these diameter errors (mm, in order along the shaft) leave:
///
///     cylinder  ─────     taper  ──╱‾     barrel  ╱‾‾╲     saddle  ╲__╱     wavy  ╱╲╱╲
///
/// A rise or fall counts if it passes a tenth of the errors' range. A cylinder's range is below
/// 1 % of its error, or below a nanometre.
std::string_view name_shape(std::span<const double> diameter_errors);

}  // namespace shaftflex::machining
