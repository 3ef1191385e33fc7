#pragma once

#include "model/case.hpp"
#include "model/solution.hpp"
#include "solver/free_shaft.hpp"
#include "solver/kinematics.hpp"
#include "solver/workholding.hpp"

namespace shaftflex::solver {

/// 3D elasticity of a round shaft as a Fourier series round the axis, on one meridian mesh.
///
/// The terms do not couple. n = 0 gives stretch and twist, n = 1 bending, and the supports act on
/// these two alone. The rest deform the section and are summed only where it is hollow.
class HarmonicModel final : public model::ElasticModel {
 public:
  /// `scale` is that of meshing::mesh_meridian. As it shrinks, the series of the wall is sampled
  /// more closely and cut off later, so that refinement measures those errors too.
  HarmonicModel(model::Case job, double scale, model::Progress progress = model::no_progress);

  std::size_t unknowns() const { return 3 * mesh_.nodes.size(); }

  std::vector<model::StationCompliance> at(std::span<const double> stations) const override;
  model::Deformation deform(std::span<const model::ToolLoad> loads) const override;
  model::Modes modes(std::span<const double> stations, std::size_t count) const override;
  double buckling_load() const override;

  /// Term n, assembled and factorised.
  std::unique_ptr<const FreeShaft<Harmonic>> term(int n) const;
  FreeShaft<Harmonic>::Station station(double z) const;

 private:
  /// Stretch and twist, or bending in one plane.
  struct HeldTerm {
    int n;
    double phase;  ///< the term is turned by this angle round the axis
    Workholding workholding;
  };

  void add_higher_terms(std::span<const FreeShaft<Harmonic>::Station> cuts,
                        std::span<model::StationCompliance> answers) const;

  model::Case job_;
  double scale_;
  model::Progress progress_;
  Mesh<2> mesh_;
  Assembler<2> assembler_;
  std::array<std::unique_ptr<const FreeShaft<Harmonic>>, 2> first_terms_;
  std::vector<HeldTerm> held_terms_;
};

}  // namespace shaftflex::solver
