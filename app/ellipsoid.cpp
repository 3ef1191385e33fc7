#include <fmt/format.h>

#include "app/case_flags.hpp"
#include "input/text.hpp"
#include "postprocess/ellipsoid_result.hpp"
#include "postprocess/figures.hpp"

namespace shaftflex::app {
namespace {

using model::InputError;
using model::Vector3;

constexpr input::Key::Number compliance{{"compliance", "um/N", "mm/N um/kN in/lbf"}, {0, 1e9}};
constexpr input::Key::Number angle{input::quantities::angle, {-360, 360}};
constexpr input::Key::Number force{input::quantities::force, {-1e9, 1e9}};
constexpr input::Key::Number component{input::quantities::ratio, {-1e9, 1e9}};

std::optional<Vector3> read_vector(const Invocation& invocation, std::string_view flag,
                                   const input::Key::Number& type) {
  const std::optional<std::string> text = invocation.value(flag);
  if (!text) {
    return std::nullopt;
  }
  const std::vector<std::string_view> parts = input::split(*text, ',');
  if (parts.size() != 3) {
    throw InputError(
        fmt::format("--{} {} must be three numbers with commas between, such as 1,2.5,3", flag,
                    input::quoted(*text)));
  }
  return Vector3(read_flag(flag, parts[0], type), read_flag(flag, parts[1], type),
                 read_flag(flag, parts[2], type));
}

/// The tensors to look at, and the start of the result.
struct Subject {
  postprocess::Json result;
  postprocess::CompliancePair pair;
  std::optional<Vector3> force;
};

model::Matrix3 typed_tensor(const Invocation& invocation, const std::string& flag) {
  const std::string rotation = flag + "-rotation";
  if (!invocation.has(flag)) {
    refuse(invocation, {rotation}, fmt::format("needs --{}", flag));
  }
  return postprocess::tensor_from_axes(
      read_vector(invocation, flag, compliance).value_or(Vector3::Zero()),
      read_vector(invocation, rotation, angle).value_or(Vector3::Zero()));
}

Subject typed_subject(const Invocation& invocation) {
  refuse(invocation, {"at", "set", "model", "accuracy", "angle"},
         "needs a case: shaftflex ellipsoid CASE");
  const postprocess::CompliancePair pair(typed_tensor(invocation, "part"),
                                         typed_tensor(invocation, "tool"));
  if (pair.combined.semi_axes.z() < 1e-12) {
    throw InputError(
        "give a case, or principal compliances in µm/N that are not all zero, such as "
        "--tool 1,2,3 --part 1,3,2");
  }
  return {postprocess::new_result("ellipsoid"), pair, read_vector(invocation, "force", force)};
}

Subject solved_subject(const Invocation& invocation) {
  refuse(invocation, {"tool", "part", "tool-rotation", "part-rotation", "force"},
         "is for use without a case; change the case with --set");
  const input::LoadedCase loaded = read_case(invocation);
  const ModelChoice choice = read_model_choice(invocation, loaded.job);
  const std::vector<double> at = read_positions(invocation, loaded.job.shaft);
  if (at.size() > 1) {
    throw InputError("--at takes one position here; `run` places ellipsoids along the shaft");
  }
  const machining::Pass pass =
      machining::simulate_pass(loaded.job, at, solver_for(choice, invocation.progress));
  const machining::ToolResponse& station = at.empty() ? pass.peak : pass.stations.front();

  postprocess::Json result = postprocess::new_result("ellipsoid", loaded, pass.warnings);
  result["model"] = choice.name;
  result["error_estimate"] = pass.error_estimate();
  result["z_mm"] = station.z();
  return {std::move(result), postprocess::pair_at(loaded.job, station), station.force};
}

Outcome execute(Invocation& invocation) {
  const Vector3 direction =
      read_vector(invocation, "direction", component).value_or(Vector3::UnitX());
  if (direction.norm() < 1e-100) {
    throw InputError("--direction must not be zero; 1,0,0 is radial");
  }
  const bool typed = invocation.operands.empty();
  postprocess::OutputFolder* folder =
      invocation.output(typed ? "ellipsoid" : case_name(invocation) + "-ellipsoid");

  Subject subject = typed ? typed_subject(invocation) : solved_subject(invocation);
  postprocess::Json& result = subject.result;
  result.update(postprocess::pair_to_json(subject.pair, direction.normalized(), subject.force));
  Outcome outcome = outcome_of(std::move(result), postprocess::ellipsoid_summary);
  if (folder != nullptr) {
    postprocess::write_surfaces(postprocess::pair_surfaces(subject.pair, 64), *folder);
  }
  invocation.report(outcome, [&] { return postprocess::ellipsoid_figures(subject.pair); });
  return outcome;
}

}  // namespace

Command ellipsoid_command() {
  return {"ellipsoid", "[CASE]", "Compliance and stiffness of part and tool in every direction.",
          with_solve_flags({
              {"at", "Z", "the tool position (where the deflection peaks)"},
              {"direction", "X,Y,Z", "where to give the value: radial, tangential, axial (1,0,0)"},
              {"tool", "A,B,C", "without a case: the tool's principal compliances in µm/N (rigid)"},
              {"part", "A,B,C", "the same for the part"},
              {"tool-rotation", "A,B,C",
               "degrees about the fixed radial, then tangential, then axial axis"},
              {"part-rotation", "A,B,C", "the same for the part"},
              {"force", "X,Y,Z", "without a case: the force whose push-off to give, in N"},
          }),
          execute};
}

}  // namespace shaftflex::app
