#include "app/corrected_program.hpp"

#include <fmt/format.h>
#include <algorithm>
#include <cmath>

#include "app/case_flags.hpp"
#include "input/text_file.hpp"

namespace shaftflex::app {
namespace {

namespace fs = std::filesystem;
using model::InputError;

gcode::Surface surface_of(const ProgramRequest& request, const model::Case& job) {
  return {job.shaft.profile, request.z_zero, job.travel().from, job.travel().to};
}

/// The steps of a programmed feed each take its mean, and are short enough to be within 2 % of it.
std::vector<gcode::FeedStep> feed_steps(const model::Case& job) {
  const model::Schedule& feed = job.cut.feed.value();
  std::vector<gcode::FeedStep> steps;
  double start = job.travel().from;
  for (int i = 1; i <= 1000; ++i) {
    const double z = std::lerp(job.travel().from, job.travel().to, i / 1000.0);
    if (i == 1000 || std::abs(feed.at(z) / feed.at(start) - 1) > 0.02) {
      steps.push_back({start, feed.at((start + z) / 2)});
      start = z;
    }
  }
  return steps;
}

gcode::PassSetup setup_of(const model::Case& job) {
  const model::Cut& cut = job.cut;
  const double from_bar =
      (cut.stock_diameter.value_or(0) - job.shaft.profile.smallest_diameter()) / 2;
  gcode::PassSetup setup{
      .title = job.title,
      .cutting = {.spindle_speed = cut.spindle_speed, .cutting_speed = cut.cutting_speed},
      .allowance = std::max(cut.depth.value_or(0), from_bar),
      .nose_radius = cut.nose_radius};
  if (cut.feed) {
    setup.feed_steps = feed_steps(job);
    setup.cutting.feed = setup.feed_steps.front().feed;
  }
  return setup;
}

/// The correction is right only for the cut that the case describes.
void compare_cuts(const ProgramRequest& request, const model::Case& job,
                  CorrectedProgram& program) {
  const gcode::Rewritten& found = *program.rewritten;
  if (job.cut.takes_stock() && found.towards_headstock != job.travel().towards_headstock()) {
    throw InputError(fmt::format(
        "{}:{}: the program cuts {} the headstock and the case the other way; swap cut.from and "
        "cut.to",
        request.source->string(), found.changed_lines.empty() ? 1 : found.changed_lines.front(),
        found.towards_headstock ? "towards" : "away from"));
  }
  const auto compare = [&](std::string_view key, std::optional<double> in_program,
                           std::optional<double> in_case) {
    if (job.law && in_program && in_case && std::abs(*in_program / *in_case - 1) > 0.02) {
      program.warnings.push_back(
          fmt::format("the program's {0} is {1:g} and the case's {2:g}; the correction is for the "
                      "case, so set cut.{0}",
                      key, *in_program, *in_case));
    }
  };
  if (job.cut.feed && !job.cut.feed->constant()) {
    program.warnings.emplace_back(
        "the correction is for the case's programmed feed, and the program's own feeds are left as "
        "they are");
  } else if (job.cut.feed) {
    compare("feed", found.cutting.feed, job.cut.feed->most());
  }
  compare("spindle_speed", found.cutting.spindle_speed, job.cut.spindle_speed);
  compare("cutting_speed", found.cutting.cutting_speed, job.cut.cutting_speed);
}

/// Chamfers and nose-radius offsets are in both programs, and cancel.
void read_back(const ProgramRequest& request, const gcode::Surface& surface,
               const std::string& plain, CorrectedProgram& program) {
  const auto path_of = [&](const std::string& name, const std::string& bytes, double deviation) {
    return gcode::finished_path(name, bytes, request.dialect, surface, deviation, request.options)
        .radius;
  };
  program.offset = [before = path_of("the program", plain, 0),
                    after = path_of("the corrected program", program.rewritten->bytes,
                                    request.options.bound)](double z) {
    const std::optional<double> old_radius = before(z);
    const std::optional<double> new_radius = after(z);
    return old_radius && new_radius ? std::optional(*new_radius - *old_radius) : std::nullopt;
  };
}

}  // namespace

ProgramRequest read_program_request(const Invocation& invocation, const model::Case& job) {
  ProgramRequest request{.z_zero = job.shaft.length(),
                         .insisted = invocation.has("output") || invocation.has("dialect")};
  if (const auto dialect = invocation.value("dialect")) {
    request.dialect =
        static_cast<gcode::Dialect>(read_choice("dialect", *dialect, gcode::dialect_names));
  }
  if (const auto zero = invocation.value("z-zero")) {
    request.z_zero = read_flag("z-zero", *zero, {input::quantities::length, {-1e5, 2e5}});
  }
  if (const auto bound = invocation.value("bound")) {
    request.options.bound = read_flag("bound", *bound, {input::quantities::length, {0.001, 2}});
  }
  if (const auto source = invocation.value("program")) {
    if (!invocation.has("dialect")) {
      throw InputError(
          "--program needs --dialect (linuxcnc, fanuc, haas or siemens): G70 and G90 mean "
          "different things on each");
    }
    request.source = *source;
    request.bytes = input::read_bytes(*source, gcode::limits::file_bytes);
  }
  return request;
}

std::optional<fs::path> program_destination(const Invocation& invocation,
                                            const ProgramRequest& request,
                                            const postprocess::OutputFolder* folder) {
  std::optional<fs::path> destination = invocation.value("output");
  if (!destination && folder != nullptr) {
    constexpr std::array extensions{".ngc", ".nc", ".nc", ".mpf"};
    destination =
        folder->path() / fmt::format("corrected{}", extensions[static_cast<int>(request.dialect)]);
  }
  for (const fs::path& input :
       {request.source.value_or(""), fs::path(invocation.operands.front())}) {
    std::error_code missing;
    if (destination && !invocation.served && fs::equivalent(*destination, input, missing)) {
      throw InputError(
          fmt::format("{} is an input, and inputs are never overwritten; choose another --output",
                      destination->string()));
    }
  }
  return destination;
}

CorrectedProgram correct_program(const ProgramRequest& request, const model::Case& job,
                                 const gcode::Correction& correction) {
  const gcode::Surface surface = surface_of(request, job);
  CorrectedProgram program{.offset = correction};
  if (request.source) {
    program.rewritten =
        gcode::compensate_program(request.source->string(), request.bytes, request.dialect, surface,
                                  correction, request.options);
    compare_cuts(request, job, program);
    read_back(request, surface, request.bytes, program);
  } else {
    const auto pass_with = [&](const gcode::Correction& of) {
      return gcode::finishing_pass(request.dialect, surface, of, setup_of(job), request.options);
    };
    try {
      program.rewritten = pass_with(correction);
    } catch (const InputError& error) {
      if (request.insisted) {
        throw;
      }
      program.warnings.push_back(
          fmt::format("there is a table but no finishing pass: {}", error.what()));
      return program;
    }
    read_back(request, surface, pass_with([](double /*z*/) { return 0.0; }).bytes, program);
  }
  std::ranges::copy(program.rewritten->warnings, std::back_inserter(program.warnings));
  return program;
}

postprocess::Json program_to_json(const ProgramRequest& request, const CorrectedProgram& program,
                                  const std::optional<fs::path>& destination) {
  if (!program.rewritten) {
    return nullptr;
  }
  return {{"dialect", gcode::dialect_names[static_cast<int>(request.dialect)]},
          {"file", destination ? postprocess::Json(destination->string()) : nullptr},
          {"changed_lines", program.rewritten->changed_lines},
          {"moves_added", program.rewritten->moves_added},
          {"diameter_resolution_um", 2 * model::um_per_mm * program.rewritten->resolution}};
}

}  // namespace shaftflex::app
