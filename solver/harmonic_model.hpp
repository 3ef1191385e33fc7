#pragma once

#include "model/case.hpp"
#include "model/solution.hpp"
#include "solver/harmonic_terms.hpp"

namespace shaftflex::solver {

/// 3D elasticity of a round shaft as a Fourier series round the axis.
///
/// A load on a hollow section needs cells the size of the wall beneath it, and elsewhere a tube can
/// have long ones. So the mesh is made for the stations, and a hollow one that it was not made for
/// costs a new mesh.
class HarmonicModel final : public model::ElasticModel {
 public:
  /// `scale` is that of meshing::MeridianGrading. As it shrinks, the series of the wall takes more
  /// terms too, so that refinement measures that error as well.
  HarmonicModel(model::Case job, double scale, std::span<const double> stations = {},
                model::Progress progress = model::no_progress,
                meshing::MeridianGrading::Rule grading = meshing::MeridianGrading::for_sections);
  HarmonicModel(const HarmonicModel&) = delete;
  HarmonicModel& operator=(const HarmonicModel&) = delete;
  ~HarmonicModel() override = default;

  std::size_t unknowns() const { return held_->mesh().space().unknowns(); }

  std::vector<model::StationCompliance> at(std::span<const double> stations) const override;
  model::Deformation deform(std::span<const model::ToolLoad> loads) const override;
  model::Modes modes(std::span<const double> stations, std::size_t count) const override;
  double buckling_load() const override;

 private:
  /// Those of the positions where the wall can give.
  std::vector<double> on_walls(std::span<const double> positions) const;
  std::shared_ptr<const HeldTerms> held_for(const std::vector<double>& point_loads) const;
  /// The sum of the terms from n = 2 on, at each of these hollow stations.
  std::vector<double> higher_terms(const std::vector<double>& positions) const;

  model::Case job_;
  double scale_;
  model::Progress progress_;
  meshing::MeridianGrading::Rule grading_;
  std::shared_ptr<const HeldTerms> held_;
};

}  // namespace shaftflex::solver
