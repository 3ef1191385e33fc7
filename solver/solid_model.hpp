#pragma once

#include "model/case.hpp"
#include "model/solution.hpp"
#include "solver/free_shaft.hpp"
#include "solver/kinematics.hpp"
#include "solver/workholding.hpp"

namespace shaftflex::solver {

/// 3D elasticity of any shaft, on one mesh of curved quadratic tetrahedra.
class SolidModel final : public model::ElasticModel {
 public:
  /// The mesh is from meshing::VolumeMesher.
  SolidModel(model::Case job, Mesh<3> mesh, model::Progress progress = model::no_progress);

  std::vector<model::StationCompliance> at(std::span<const double> stations) const override;
  model::Deformation deform(std::span<const model::ToolLoad> loads) const override;
  model::Modes modes(std::span<const double> stations, std::size_t count) const override;
  double buckling_load() const override;

 private:
  /// Makes the frame of any values of the unknowns.
  std::function<model::Frame(const Eigen::VectorXd&)> painter() const;

  model::Case job_;
  model::Progress progress_;
  Space<3> space_;
  FreeShaft<Cartesian> shaft_;
  Workholding workholding_;
};

}  // namespace shaftflex::solver
