#include "solver/harmonic_model.hpp"

#include <tbb/parallel_for.h>
#include <cmath>

#include "meshing/meridian.hpp"
#include "solver/fourier_field.hpp"
#include "solver/held_spectra.hpp"
#include "solver/wall_series.hpp"

namespace shaftflex::solver {
namespace {

using Station = FreeShaft<Harmonic>::Station;
using Eigen::VectorXd;

/// The planes that term n acts in. Bending has a second, a quarter turn on: x becomes y, and a
/// rotation about y one about -x.
std::vector<Plane> planes_of(int n) {
  if (n > 1) {
    return {};
  }
  std::vector<Plane> planes{plane_of(Harmonic{n}.directions())};
  if (n == 1) {
    planes.emplace_back(plane_of(std::array{model::tangential, model::about_radial})).col(1) *= -1;
  }
  return planes;
}

/// A term fades through the wall as (bore / diameter)ⁿ; past this one it is below e⁻⁸.
int last_useful_term(const model::Annulus& ring) {
  return 2 + static_cast<int>(8 * ring.outer / ring.wall());
}

}  // namespace

HarmonicModel::HarmonicModel(model::Case job, double scale, model::Progress progress)
    : job_(std::move(job)),
      scale_(scale),
      progress_(std::move(progress)),
      mesh_(meshing::mesh_meridian(job_.shaft.outline(), job_.supports(), scale)),
      assembler_(mesh_) {
  tbb::parallel_for(0, 2, [this](int n) { first_terms_[n] = term(n); });
  for (const int n : {0, 1}) {
    const std::vector<Plane> planes = planes_of(n);
    for (int i = 0; i < std::ssize(planes); ++i) {
      held_terms_.push_back(
          {n, i * std::numbers::pi / 2, {first_terms_[n]->supports(), job_, planes[i], i}});
    }
  }
}

std::unique_ptr<const FreeShaft<Harmonic>> HarmonicModel::term(int n) const {
  const Harmonic harmonic{n};
  return std::make_unique<const FreeShaft<Harmonic>>(
      mesh_, harmonic, job_, planes_of(n),
      [&](const Constraints& constraints, const SparseMatrix& addition) {
        const SparseMatrix elastic = assembler_.stiffness(harmonic, job_.material, constraints);
        return addition.nonZeros() == 0 ? factorise_with_klu(elastic)
                                        : factorise_with_klu(elastic + addition);
      });
}

Station HarmonicModel::station(double z) const {
  return cut_station(mesh_, job_, z);
}

std::vector<model::StationCompliance> HarmonicModel::at(std::span<const double> stations) const {
  std::vector<Station> cuts(stations.size());
  std::vector<const Station*> all(stations.size());
  tbb::parallel_for(std::size_t{0}, stations.size(), [&](std::size_t i) {
    cuts[i] = station(stations[i]);
    all[i] = &cuts[i];
  });

  std::array<std::vector<StationFlexibility>, 2> flexibilities;
  tbb::parallel_for(0, 2, [&](int n) {
    flexibilities[n] = first_terms_[n]->at(all, [&](std::size_t done) {
      if (n == 1) {
        progress_("bending", static_cast<double>(done) / static_cast<double>(all.size()));
      }
    });
  });

  const std::vector<model::Action> actions = model::actions(job_);
  std::vector<model::StationCompliance> answers;
  for (std::size_t i = 0; i < stations.size(); ++i) {
    const double z = stations[i];
    const bool hollow = cuts[i].front().wall.has_value();
    model::Influence influence(job_, actions.size());
    double wall = 0;
    for (const HeldTerm& held : held_terms_) {
      const Workholding::Response response = held.workholding.hold(flexibilities[held.n][i]);
      held.workholding.add_to(influence, response);
      wall += hollow && held.phase == 0 ? through_wall(response.probes) : 0;
    }
    wall -= hollow ? influence.axis() : 0;
    model::StationCompliance& answer =
        answers.emplace_back(model::at_tool(job_, actions, z, std::move(influence)));
    answer.tip = job_.shaft.tool_tip(z) - model::Vector3(0, 0, z);
    answer.wall = wall;
  }
  add_higher_terms(cuts, answers);
  return answers;
}

void HarmonicModel::add_higher_terms(std::span<const Station> cuts,
                                     std::span<model::StationCompliance> answers) const {
  struct Unfinished {
    const Station* cut;
    model::StationCompliance* answer;
    int last_useful_term;
    WallSeries series;
  };
  std::vector<Unfinished> unfinished;
  int highest = 0;
  for (std::size_t i = 0; i < cuts.size(); ++i) {
    if (cuts[i].front().wall) {
      unfinished.push_back(
          {&cuts[i], &answers[i], last_useful_term(job_.shaft.profile.section(cuts[i].front().z))});
      highest = std::max(highest, unfinished.back().last_useful_term);
    }
  }

  // A fixed number of terms at a time, so that the answer does not depend on the number of cores.
  std::array<int, 2> wave{0, 1};
  while (!unfinished.empty()) {
    int previous = wave.back();
    for (int& n : wave) {
      previous = n = WallSeries::next_term(previous, 1 + 0.55 * std::sqrt(scale_));
    }
    std::vector<const Station*> asked;
    std::ranges::transform(unfinished, std::back_inserter(asked), &Unfinished::cut);
    std::array<std::vector<StationFlexibility>, wave.size()> terms;
    tbb::parallel_for(std::size_t{0}, wave.size(),
                      [&](std::size_t k) { terms[k] = term(wave[k])->at(asked); });

    for (std::size_t i = 0; i < unfinished.size(); ++i) {
      for (std::size_t k = 0; k < wave.size(); ++k) {
        unfinished[i].series.add(wave[k], through_wall(terms[k][i].own));
      }
    }
    std::erase_if(unfinished, [&](const Unfinished& station) {
      const double wall = station.answer->wall + station.series.sum();
      const bool finished =
          wave.back() >= station.last_useful_term ||
          station.series.remainder() <= 0.02 * std::pow(scale_, 3) * std::abs(wall);
      if (finished) {
        station.answer->wall = wall;
      }
      return finished;
    });
    progress_("wall harmonics", std::min(std::log(wave.back()) / std::log(highest), 1.0));
  }
}

model::Deformation HarmonicModel::deform(std::span<const model::ToolLoad> loads) const {
  std::vector<Station> cuts;
  std::vector<const Station*> all;
  cuts.reserve(loads.size());
  bool any_hollow = false;
  for (const model::ToolLoad& load : loads) {
    all.push_back(&cuts.emplace_back(station(load.z)));
    any_hollow = any_hollow || cuts.back().front().wall;
  }
  const auto series = std::make_shared<FourierField>(mesh_, job_.material);

  for (const HeldTerm& held : held_terms_) {
    const FreeShaft<Harmonic>& shaft = *first_terms_[held.n];
    const std::vector<StationFlexibility> flexibilities = shaft.at(all);
    FourierField::Term amplitudes{shaft.kinematics(), held.phase};
    for (std::size_t i = 0; i < loads.size(); ++i) {
      const model::Vector3 tip = job_.shaft.tool_tip(loads[i].z) - model::Vector3(0, 0, loads[i].z);
      series->sample(amplitudes, shaft.displacement(cuts[i], held.workholding.under_tool(
                                                                 flexibilities[i], tip, loads[i])));
    }
    series->add(std::move(amplitudes));
  }

  std::vector<FourierField::Term> higher(any_hollow ? series->highest_term() - 1 : 0);
  tbb::parallel_for(std::size_t{0}, higher.size(), [&](std::size_t k) {
    const auto shaft = term(static_cast<int>(k) + 2);
    higher[k].harmonic = shaft->kinematics();
    for (std::size_t i = 0; i < loads.size(); ++i) {
      const VectorXd point_force =
          VectorXd::Constant(cuts[i].front().wall ? 1 : 0, loads[i].force.x());
      series->sample(higher[k], shaft->displacement(cuts[i], {.loads = point_force}));
    }
  });
  for (FourierField::Term& amplitudes : higher) {
    series->add(std::move(amplitudes));
  }
  return [series](std::size_t load) {
    return model::Frame{{series, &series->mesh()}, series->field(load)};
  };
}

model::Modes HarmonicModel::modes(std::span<const double> stations, std::size_t count) const {
  struct Found {
    model::Mode felt;
    VectorXd unknowns;
    Harmonic harmonic;
    double phase;
  };
  const auto found = std::make_shared<std::vector<Found>>();
  const auto add = [&](const FreeShaft<Harmonic>& shaft, const Workholding& workholding,
                       double phase, std::size_t most) {
    std::vector<MeshMode> modes = lowest_modes(shaft, workholding, job_, most);
    std::vector<model::Mode> felt = at_stations(modes, shaft, workholding.plane(), job_, stations);
    for (std::size_t k = 0; k < modes.size(); ++k) {
      found->push_back(
          {std::move(felt[k]), std::move(modes[k].unknowns), shaft.kinematics(), phase});
    }
    return modes.front().angular_frequency;
  };
  const auto keep_lowest = [&] {
    std::ranges::stable_sort(*found, {},
                             [](const Found& mode) { return mode.felt.angular_frequency; });
    found->resize(std::min(found->size(), count));
  };

  for (const HeldTerm& held : held_terms_) {
    add(*first_terms_[held.n], held.workholding, held.phase, (count + 1) / 2);
  }
  keep_lowest();
  // The wall's lowest mode first falls and then rises with n. Of each pair, the twin with a node at
  // the tool is left out.

  double previous = HUGE_VAL;
  for (int n = 2; job_.shaft.profile.hollow(); ++n) {
    const auto shaft = term(n);
    const double lowest = add(*shaft, Workholding(shaft->supports(), job_, Plane(6, 0)), 0, 2);
    keep_lowest();
    if (lowest > std::exchange(previous, lowest) &&
        lowest >= found->back().felt.angular_frequency) {
      break;
    }
  }

  model::Modes modes;
  std::ranges::transform(*found, std::back_inserter(modes.list), &Found::felt);
  modes.shapes = [this, found](std::size_t k) {
    const auto series = std::make_shared<FourierField>(mesh_, job_.material);
    FourierField::Term amplitudes{(*found)[k].harmonic, (*found)[k].phase};
    series->sample(amplitudes, (*found)[k].unknowns);
    series->add(std::move(amplitudes));
    return model::Frame{{series, &series->mesh()}, series->field(0)};
  };
  return modes;
}

double HarmonicModel::buckling_load() const {
  double least = HUGE_VAL;
  for (const HeldTerm& held : held_terms_) {
    if (held.n == 1) {
      least = std::min(least, solver::buckling_load(*first_terms_[1], held.workholding, job_));
    }
  }
  return least;
}

}  // namespace shaftflex::solver
