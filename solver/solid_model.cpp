#include "solver/solid_model.hpp"

#include <tbb/parallel_for.h>

#include "solver/cluster.hpp"
#include "solver/held_spectra.hpp"
#include "solver/nodal_stress.hpp"

namespace shaftflex::solver {
namespace {

using SolidStation = FreeShaft<Cartesian>::Station;

/// A section's rigid motions are about its centroid, so a twist about the axis shows where that is.
model::Vector3 centroid_of(const StationFlexibility& section, double z) {
  return {section.rigid(model::tangential, model::about_axial),
          -section.rigid(model::radial, model::about_axial), z};
}

std::unique_ptr<Factorisation> factorise(const Mesh<3>& mesh, const model::Material& material,
                                         const Constraints& constraints,
                                         const SparseMatrix& addition) {
  if (Cluster::size() > 1) {
    return factorise_on_cluster({mesh, material, constraints, addition});
  }
  SparseMatrix stiffness = Assembler<3>(mesh).stiffness(Cartesian{}, material, constraints);
  if (addition.nonZeros() > 0) {
    stiffness += addition;
  }
  return factorise_with_cholmod(std::move(stiffness));
}

}  // namespace

SolidModel::SolidModel(model::Case job, Mesh<3> mesh, model::Progress progress)
    : job_(std::move(job)),
      progress_(std::move(progress)),
      mesh_(std::move(mesh)),
      shaft_(mesh_, Cartesian{}, job_, std::array{plane_of(Cartesian::directions())},
             [this](const Constraints& constraints, const SparseMatrix& addition) {
               return factorise(mesh_, job_.material, constraints, addition);
             }),
      workholding_(shaft_.supports(), job_, plane_of(Cartesian::directions())) {}

std::vector<model::StationCompliance> SolidModel::at(std::span<const double> stations) const {
  constexpr std::size_t at_once = 64;  // sections of a large mesh are large
  const std::vector<model::Action> actions = model::actions(job_);
  std::vector<model::StationCompliance> answers;
  while (answers.size() < stations.size()) {
    const std::size_t first = answers.size();
    std::vector<SolidStation> cuts(std::min(at_once, stations.size() - first));
    std::vector<const SolidStation*> asked(cuts.size());
    tbb::parallel_for(std::size_t{0}, cuts.size(), [&](std::size_t i) {
      cuts[i] = cut_station(mesh_, job_, stations[first + i]);
      asked[i] = &cuts[i];
    });
    const auto report = [&](std::size_t done) {
      progress_("stations",
                static_cast<double>(first + done) / static_cast<double>(stations.size()));
    };
    for (const StationFlexibility& flexibility : shaft_.at(asked, report)) {
      const double z = stations[answers.size()];
      const Workholding::Response response = workholding_.hold(flexibility);
      model::Influence influence(job_, actions.size());
      workholding_.add_to(influence, response);
      const double wall =
          flexibility.hollow() ? through_wall(response.probes) - influence.axis() : 0;
      model::StationCompliance& station =
          answers.emplace_back(model::at_tool(job_, actions, z, std::move(influence)));
      station.tip = job_.shaft.tool_tip(z) - centroid_of(flexibility, z);
      station.wall = wall;
    }
  }
  return answers;
}

model::Deformation SolidModel::deform(std::span<const model::ToolLoad> loads) const {
  return [this, mesh = display_mesh(),
          series = std::vector(loads.begin(), loads.end())](std::size_t index) {
    const model::ToolLoad& load = series[index];
    const SolidStation station = cut_station(mesh_, job_, load.z);
    const StationFlexibility flexibility = shaft_.at(std::array{&station}).front();
    const model::Vector3 tip = job_.shaft.tool_tip(load.z) - centroid_of(flexibility, load.z);
    return model::Frame{
        mesh, field(shaft_.displacement(station, workholding_.under_tool(flexibility, tip, load)))};
  };
}

model::Modes SolidModel::modes(std::span<const double> stations, std::size_t count) const {
  progress_("modes", 0);
  const auto found = std::make_shared<const std::vector<MeshMode>>(
      lowest_modes(shaft_, workholding_, job_, count));
  return {at_stations(*found, shaft_, workholding_.plane(), job_, stations),
          [this, found](std::size_t k) {
            return model::Frame{display_mesh(), field((*found)[k].unknowns)};
          }};
}

double SolidModel::buckling_load() const {
  return solver::buckling_load(shaft_, workholding_, job_);
}

std::shared_ptr<const model::DisplayMesh> SolidModel::display_mesh() const {
  model::DisplayMesh display{
      .points = Eigen::Matrix3Xd::Map(mesh_.nodes.front().data(), 3, mesh_.nodes.size()),
      .shapes = std::vector(mesh_.cells.size(), model::CellShape::quadratic_tetrahedron)};
  for (const Mesh<3>::Cell& cell : mesh_.cells) {
    display.connectivity.insert(display.connectivity.end(), cell.begin(), cell.end());
  }
  return std::make_shared<const model::DisplayMesh>(std::move(display));
}

model::Field SolidModel::field(const Eigen::VectorXd& unknowns) const {
  return {
      unknowns.reshaped(3, mesh_.nodes.size()).cast<float>(),
      nodal_stress(mesh_, Cartesian{}, job_.material, unknowns, mesh_.nodes.size()).cast<float>()};
}

}  // namespace shaftflex::solver
