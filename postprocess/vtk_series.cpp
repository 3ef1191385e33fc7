#include "postprocess/vtk_series.hpp"

#include <fmt/format.h>
#include <tbb/parallel_for.h>
#include <vtkCellArray.h>
#include <vtkCellType.h>
#include <vtkDoubleArray.h>
#include <vtkFieldData.h>
#include <vtkFloatArray.h>
#include <vtkNew.h>
#include <vtkPointData.h>
#include <vtkPoints.h>
#include <vtkSmartPointer.h>
#include <vtkUnstructuredGrid.h>
#include <vtkXMLDataElement.h>
#include <vtkXMLUnstructuredGridWriter.h>
#include <vtkXMLUtilities.h>
#include <algorithm>
#include <atomic>
#include <numbers>
#include <numeric>
#include <sstream>

#include "postprocess/vtk_file.hpp"

namespace shaftflex::postprocess {
namespace {

/// The VTK type and the number of points, by CellShape.
constexpr std::array<std::array<int, 2>, 4> cell_types{
    {{VTK_TETRA, 4}, {VTK_PYRAMID, 5}, {VTK_WEDGE, 6}, {VTK_QUADRATIC_TETRA, 10}}};

/// A tuple for each column.
template <class Array>
vtkSmartPointer<Array> to_vtk(
    const char* name,
    const Eigen::Ref<
        const Eigen::Matrix<typename Array::ValueType, Eigen::Dynamic, Eigen::Dynamic>>& values) {
  auto array = vtkSmartPointer<Array>::New();
  array->SetName(name);
  array->SetNumberOfComponents(static_cast<int>(values.rows()));
  array->SetNumberOfTuples(values.cols());
  std::copy_n(values.data(), values.size(), array->GetPointer(0));
  return array;
}

Eigen::MatrixXf von_mises(const Eigen::Matrix<float, 6, Eigen::Dynamic>& stress) {
  const Eigen::Matrix3Xf differences = stress.topRows<3>() - stress({1, 2, 0}, Eigen::all);
  return (differences.colwise().squaredNorm() / 2 +
          3 * stress.bottomRows<3>().colwise().squaredNorm())
      .cwiseSqrt();
}

vtkSmartPointer<vtkUnstructuredGrid> to_grid(const model::DisplayMesh& mesh) {
  auto grid = vtkSmartPointer<vtkUnstructuredGrid>::New();
  const vtkNew<vtkPoints> points;
  points->SetData(to_vtk<vtkFloatArray>("points", mesh.points.cast<float>()));
  grid->SetPoints(points);

  const vtkNew<vtkCellArray> cells;
  cells->Use32BitStorage();
  std::vector<int> types;
  auto next = mesh.connectivity.begin();
  for (const model::CellShape shape : mesh.shapes) {
    const auto [type, size] = cell_types[static_cast<int>(shape)];
    std::array<vtkIdType, 10> ids{};
    std::copy_n(next, size, ids.begin());
    next += size;
    cells->InsertNextCell(size, ids.data());
    types.push_back(type);
  }
  grid->SetCells(types.data(), cells);
  return grid;
}

std::string frame_xml(const model::Frame& frame, const model::ToolLoad& load) {
  const model::Field& field = frame.field;
  const auto grid = to_grid(*frame.mesh);
  vtkPointData* at_points = grid->GetPointData();
  at_points->SetVectors(to_vtk<vtkFloatArray>("displacement", field.displacement));
  at_points->AddArray(to_vtk<vtkFloatArray>("stress", field.stress));
  at_points->SetScalars(to_vtk<vtkFloatArray>("von_mises", von_mises(field.stress)));
  grid->GetFieldData()->AddArray(
      to_vtk<vtkDoubleArray>("tool_z_mm", Eigen::MatrixXd::Constant(1, 1, load.z)));
  grid->GetFieldData()->AddArray(to_vtk<vtkDoubleArray>("force_n", load.force));
  return to_vtk_xml(vtkNew<vtkXMLUnstructuredGridWriter>(), grid);
}

std::string mode_xml(const model::Frame& frame, const model::Mode& mode) {
  const Eigen::Matrix3Xf& shape = frame.field.displacement;
  const double hertz = mode.angular_frequency / (2 * std::numbers::pi);
  const auto grid = to_grid(*frame.mesh);
  grid->GetPointData()->SetVectors(
      to_vtk<vtkFloatArray>("displacement", shape / shape.colwise().norm().maxCoeff()));
  grid->GetFieldData()->AddArray(
      to_vtk<vtkDoubleArray>("frequency_hz", Eigen::MatrixXd::Constant(1, 1, hertz)));
  return to_vtk_xml(vtkNew<vtkXMLUnstructuredGridWriter>(), grid);
}

std::string frame_name(std::string_view frame_folder, std::size_t index) {
  return fmt::format("{}/{:03}.vtu", frame_folder, index);
}

std::string collection(std::string_view frame_folder, std::span<const double> times) {
  const vtkNew<vtkXMLDataElement> file;
  file->SetName("VTKFile");
  file->SetAttribute("type", "Collection");
  file->SetAttribute("version", "0.1");
  const vtkNew<vtkXMLDataElement> frames;
  frames->SetName("Collection");
  file->AddNestedElement(frames);
  for (std::size_t i = 0; i < times.size(); ++i) {
    const vtkNew<vtkXMLDataElement> frame;
    frame->SetName("DataSet");
    frame->SetAttribute("timestep", fmt::format("{}", times[i]).c_str());
    frame->SetAttribute("file", frame_name(frame_folder, i).c_str());
    frames->AddNestedElement(frame);
  }
  std::ostringstream xml;
  xml << "<?xml version=\"1.0\"?>\n";
  vtkIndent indent;
  vtkXMLUtilities::FlattenElement(file, xml, &indent);
  return xml.str();
}

}  // namespace

void write_vtk_series(const model::ComplianceModel& shaft, std::span<const model::ToolLoad> loads,
                      OutputFolder& folder, const model::Progress& progress) {
  constexpr std::string_view frame_folder = "deflection_frames";
  progress("3D fields", 0);
  const model::Deformation deformation = shaft.deform(loads);
  std::filesystem::create_directory(folder.staging() / frame_folder);
  std::atomic<double> written = 0;
  tbb::parallel_for(std::size_t{0}, loads.size(), [&](std::size_t i) {
    folder.write(frame_name(frame_folder, i), frame_xml(deformation(i), loads[i]));
    progress("3D fields", (written += 1) / static_cast<double>(loads.size()));
  });
  std::vector<double> positions(loads.size());
  std::ranges::transform(loads, positions.begin(), &model::ToolLoad::z);
  folder.write("deflection.pvd", collection(frame_folder, positions));
}

void write_vtk_modes(const model::Modes& modes, std::span<const std::size_t> listed,
                     OutputFolder& folder) {
  constexpr std::string_view frame_folder = "mode_frames";
  std::filesystem::create_directory(folder.staging() / frame_folder);
  tbb::parallel_for(std::size_t{0}, listed.size(), [&](std::size_t i) {
    folder.write(frame_name(frame_folder, i),
                 mode_xml(modes.shapes(listed[i]), modes.list[listed[i]]));
  });
  std::vector<double> numbers(listed.size());
  std::iota(numbers.begin(), numbers.end(), 1.0);
  folder.write("modes.pvd", collection(frame_folder, numbers));
}

}  // namespace shaftflex::postprocess
