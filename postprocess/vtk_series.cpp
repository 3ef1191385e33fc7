#include "postprocess/vtk_series.hpp"

#include <fmt/format.h>
#include <algorithm>
#include <atomic>
#include <numeric>

#include "api/context.hpp"
#include "model/parallel.hpp"

namespace shaftflex::postprocess {
namespace {

void write_series(std::string_view name, std::string_view frame_folder,
                  std::span<const double> times,
                  const std::function<std::string(std::size_t)>& encode, OutputFolder& folder) {
  std::vector<std::string> files;
  for (std::size_t i = 0; i < times.size(); ++i) {
    files.push_back(fmt::format("{}/{:03}.vtu", frame_folder, i));
  }
  folder.write(name, vtk_encoder().collection(files, times));
  std::filesystem::create_directory(folder.staging() / frame_folder);
  model::parallel_for(files.size(), [&](std::size_t i) { folder.write(files[i], encode(i)); });
}

}  // namespace

const VtkEncoder& vtk_encoder() {
  static const void* table = api::load_backend("vtk", "VTK files");
  return *static_cast<const VtkEncoder*>(table);
}

void write_vtk_series(const model::Deformation& frames, std::span<const model::ToolLoad> loads,
                      OutputFolder& folder, const model::Progress& progress) {
  std::vector<double> positions(loads.size());
  std::ranges::transform(loads, positions.begin(), &model::ToolLoad::z);
  std::atomic<double> encoded = 0;
  const auto encode = [&](std::size_t i) {
    std::string text = vtk_encoder().frame(frames(i), loads[i]);
    progress("3D fields", (encoded += 1) / static_cast<double>(loads.size()));
    return text;
  };
  write_series("deflection.pvd", "deflection_frames", positions, encode, folder);
}

void write_vtk_modes(const model::Modes& modes, std::span<const std::size_t> listed,
                     OutputFolder& folder) {
  std::vector<double> numbers(listed.size());
  std::iota(numbers.begin(), numbers.end(), 1.0);
  const auto encode = [&](std::size_t i) {
    return vtk_encoder().mode(modes.shapes(listed[i]), modes.list[listed[i]]);
  };
  write_series("modes.pvd", "mode_frames", numbers, encode, folder);
}

}  // namespace shaftflex::postprocess
