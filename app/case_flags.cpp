#include "app/case_flags.hpp"

#include <fmt/format.h>
#include <cmath>

#include "input/text.hpp"
#include "input/values.hpp"
#include "meshing/make_shaft.hpp"
#include "model/limits.hpp"

namespace shaftflex::app {

using model::InputError;
namespace limits = model::limits;

namespace {

template <class Type>
auto read_as(std::string_view flag, std::string_view text, const Type& type) {
  try {
    return input::read_value(type, text);
  } catch (const InputError& error) {
    throw InputError(fmt::format("--{}{}", flag, error.what()));
  }
}

}  // namespace

std::vector<Flag> with_case_flags(std::vector<Flag> own) {
  own.insert(own.end(),
             {{"set", "KEY=VALUE",
               "change a key of the case, such as segment.1.bore=20; repeatable", true},
              {"encoding", "NAME", "the code page of files that are not Unicode (windows-1252)"}});
  return own;
}

std::vector<Flag> with_solve_flags(std::vector<Flag> own) {
  own.insert(
      own.end(),
      {{"model", "NAME", "beam, harmonic or solid (harmonic if the shaft is round, else solid)"},
       {"accuracy", "REL", "the mesh error to reach, such as 0.001 or 0.1% (0.2%; solid: 1%)"},
       {"angle", "DEG", "turn a part that is not round about its axis (0)"}});
  return with_case_flags(std::move(own));
}

input::LoadedCase read_case(const Invocation& invocation) {
  std::vector<std::string> overrides = invocation.values("set");
  if (const auto angle = invocation.value("angle")) {
    overrides.push_back(fmt::format(
        "shaft.angle={}", read_flag("angle", *angle, {input::quantities::angle, {-360, 360}})));
  }
  return input::load_case(invocation.operands.front(), overrides,
                          invocation.value("encoding").value_or(""), meshing::make_shaft);
}

std::string case_name(const Invocation& invocation) {
  return std::filesystem::path(invocation.operands.front()).stem().string();
}

ModelChoice read_model_choice(const Invocation& invocation, const model::Case& job) {
  std::optional<std::string> name = invocation.value("model");
  if (name) {
    name = model_names[read_choice("model", *name, model_names)];
  }
  std::optional<double> accuracy;
  if (const auto text = invocation.value("accuracy")) {
    accuracy =
        read_flag("accuracy", *text,
                  {input::quantities::ratio, {limits::finest_accuracy, limits::coarsest_accuracy}});
  }
  return choose_model(job, name, accuracy);
}

void refuse(const Invocation& invocation, std::initializer_list<std::string_view> flags,
            std::string_view reason) {
  for (const std::string_view flag : flags) {
    if (invocation.has(flag)) {
      throw InputError(fmt::format("--{} {}", flag, reason));
    }
  }
}

double read_flag(std::string_view flag, std::string_view text, const input::Key::Number& type) {
  return read_as(flag, text, type).get<double>();
}

std::size_t read_count(std::string_view flag, std::string_view text, std::size_t least,
                       std::size_t most) {
  const double count = read_flag(flag, text, {input::quantities::ratio, {-HUGE_VAL, HUGE_VAL}});
  if (count != std::floor(count) || count < static_cast<double>(least) ||
      count > static_cast<double>(most)) {
    throw InputError(fmt::format("--{} ({:g}) must be a whole number from {} to the limit of {}",
                                 flag, count, least, most));
  }
  return static_cast<std::size_t>(count);
}

std::size_t read_choice(std::string_view flag, std::string_view text,
                        std::span<const std::string_view> names) {
  input::Key::Choice choice;
  for (const std::string_view name : names) {
    choice.options.push_back({name});
  }
  return std::ranges::find(names, read_as(flag, text, choice).get<std::string>()) - names.begin();
}

std::vector<double> read_positions(const Invocation& invocation, const model::Shaft& shaft) {
  std::vector<double> positions;
  for (const std::string& list : invocation.values("at")) {
    for (const std::string_view text : input::split(list, ',')) {
      const double z = read_flag("at", text, {input::quantities::length, {-HUGE_VAL, HUGE_VAL}});
      if (z < -model::coincidence || z > shaft.length() + model::coincidence) {
        throw InputError(fmt::format(
            "--at: the station at {:.10g} mm is off the shaft; choose one from 0 to {:.10g} mm", z,
            shaft.length()));
      }
      positions.push_back(z);
    }
  }
  if (positions.size() > limits::stations) {
    throw InputError(fmt::format("--at gives {} stations, and the limit is {}", positions.size(),
                                 limits::stations));
  }
  return positions;
}

}  // namespace shaftflex::app
