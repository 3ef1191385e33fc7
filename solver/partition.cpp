#include "solver/partition.hpp"

#include <algorithm>
#include <numeric>

namespace shaftflex::solver {
namespace {

/// The first cell of each stretch, and last the number of cells. The cells must ascend in z.
std::vector<std::size_t> stretch_bounds(const meshing::Mesh<3>& mesh, int count) {
  const std::size_t cells = mesh.cells.size();
  std::vector<std::array<std::size_t, 2>> reach(mesh.nodes.size(), {cells, 0});
  for (std::size_t cell = 0; cell < cells; ++cell) {
    for (const std::uint32_t node : mesh.cells[cell]) {
      reach[node] = {std::min(reach[node][0], cell), cell};
    }
  }
  std::vector<int> shared_if_cut_before(cells + 1);
  for (const auto [first, last] : reach) {
    ++shared_if_cut_before[first + 1];
    --shared_if_cut_before[last + 1];
  }
  const auto shared = shared_if_cut_before.begin();
  std::partial_sum(shared, shared_if_cut_before.end(), shared);

  const std::size_t leeway = cells / count / 12;
  std::vector<std::size_t> bounds{0};
  for (int cut = 1; cut < count; ++cut) {
    const auto even = shared + cells * cut / count;
    bounds.push_back(std::min_element(even - leeway, even + leeway + 1) - shared);
  }
  bounds.push_back(cells);
  return bounds;
}

}  // namespace

Stretch keep_stretch(SolidProblem& problem, int index, int count) {
  meshing::Mesh<3>& mesh = problem.mesh;
  std::ranges::stable_sort(mesh.cells, {}, [&](const auto& cell) {
    return mesh.nodes[cell[4]].z() + mesh.nodes[cell[9]].z();  // the middles of opposite edges
  });
  const std::vector<std::size_t> bounds = stretch_bounds(mesh, count);

  std::vector<int> first(mesh.nodes.size(), count);
  std::vector<int> last(mesh.nodes.size(), 0);
  std::vector<bool> touched(mesh.nodes.size());
  const auto touch = [&](std::size_t node, int stretch) {
    first[node] = std::min(first[node], stretch);
    last[node] = std::max(last[node], stretch);
    touched[node] = touched[node] || stretch == index;
  };
  for (int stretch = 0; stretch < count; ++stretch) {
    for (std::size_t cell = bounds[stretch]; cell < bounds[stretch + 1]; ++cell) {
      for (const std::uint32_t node : mesh.cells[cell]) {
        touch(node, stretch);
        for (const std::uint32_t dof : {3 * node, 3 * node + 1, 3 * node + 2}) {
          problem.constraints.for_each_master(
              dof, [&](std::uint32_t master, double /*weight*/) { touch(master / 3, stretch); });
        }
      }
    }
  }
  mesh.cells =
      std::vector(mesh.cells.begin() + bounds[index], mesh.cells.begin() + bounds[index + 1]);
  problem.addition.prune([&](Eigen::Index row, Eigen::Index column, double /*value*/) {
    const int stretch = std::max(first[row / 3], first[column / 3]);
    touch(row / 3, stretch);
    touch(column / 3, stretch);
    return stretch == index;
  });

  Stretch own;
  for (std::uint32_t node = 0; node < mesh.nodes.size(); ++node) {
    const bool shared = first[node] != last[node];
    if (touched[node] && shared) {
      own.shared.push_back(own.nodes.size());
      own.joint_numbers.push_back(own.joint_count);
    }
    if (touched[node]) {
      own.nodes.push_back(node);
      own.owned.push_back(first[node] == index);
    }
    own.joint_count += shared ? 1 : 0;
  }
  return own;
}

}  // namespace shaftflex::solver
