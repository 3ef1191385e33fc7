#pragma once

#include "api/case_options.hpp"
#include "api/result.hpp"
#include "machining/ellipsoid.hpp"

namespace shaftflex::api {

struct EllipsoidOptions : SolveOptions {
  static constexpr std::string_view name = "ellipsoid";
  static constexpr std::string_view purpose =
      "Compliance and stiffness of part and tool in every direction.";

  std::optional<double> at;
  Triple direction{1, 0, 0};
  std::optional<Triple> tool;
  std::optional<Triple> part;
  std::optional<Triple> tool_rotation;
  std::optional<Triple> part_rotation;
  std::optional<Triple> force;

  void describe(OptionList& options) override;
  std::optional<std::string> results_name() const override {
    return source ? named_after_case("-ellipsoid") : "ellipsoid";
  }
};

struct Ellipsoid {
  Triple principal_um_per_n{};
  std::array<std::optional<double>, 3> principal_n_per_um;
  Tensor principal_directions{};
  Tensor compliance_um_per_n{};

  void describe(Fields& fields) {
    fields.add("principal_um_per_n", principal_um_per_n, "the principal compliances, ascending");
    fields.add("principal_n_per_um", principal_n_per_um,
               "their reciprocals; null where it is rigid");
    fields.add("principal_directions", principal_directions, "a direction for each");
    fields.add("compliance_um_per_n", compliance_um_per_n, "the tensor, by rows");
  }
};

/// Where on a case the tensors were taken.
struct SolvedPlace {
  Method method;
  double z_mm = 0;

  void describe(Fields& fields) {
    method.describe(fields);
    fields.add("z_mm", z_mm, "the tool's position");
  }
};

struct EllipsoidResult : OptionalCaseResult {
  EllipsoidResult() : OptionalCaseResult(EllipsoidOptions::name) {}

  std::optional<SolvedPlace> place;
  Ellipsoid combined;
  Triple stiffest_direction{};
  Triple softest_direction{};
  Triple direction{};
  double directional_um_per_n = 0;
  std::optional<double> directional_n_per_um;
  double radius_sum_um_per_n = 0;
  std::optional<double> radius_sum_n_per_um;
  std::optional<Triple> force_n;
  std::optional<Triple> push_off_um;
  Ellipsoid part;
  Ellipsoid tool;

  std::optional<machining::CompliancePair> pair;

  void describe(Fields& fields) override {
    OptionalCaseResult::describe(fields);
    fields.merge(place);
    combined.describe(fields);
    fields.add("stiffest_direction", stiffest_direction,
               "of part and tool together; one of many if two values are equal");
    fields.add("softest_direction", softest_direction, "the same for the largest compliance");
    fields.add("direction", direction, "the one asked for, as a unit vector");
    fields.add("directional_um_per_n", directional_um_per_n,
               "the push-off along a unit force that way");
    fields.add("directional_n_per_um", directional_n_per_um, "its reciprocal; null if rigid");
    fields.add("radius_sum_um_per_n", radius_sum_um_per_n,
               "the sum of the two ellipsoids' radii that way, as published");
    fields.add("radius_sum_n_per_um", radius_sum_n_per_um, "its reciprocal; null if rigid");
    fields.add("force_n", force_n, "the force; null if there is none");
    fields.add("push_off_um", push_off_um, "how far that force parts tool and work");
    fields.add("part", part, "the part alone, on its workholding");
    fields.add("tool", tool, "the tool alone");
  }
};

EllipsoidResult ellipsoid(const EllipsoidOptions& options, const Context& context);

}  // namespace shaftflex::api
