#include "postprocess/vtk/encoder.hpp"

#include <fmt/format.h>
#include <vtkCellArray.h>
#include <vtkCellType.h>
#include <vtkDoubleArray.h>
#include <vtkFieldData.h>
#include <vtkFloatArray.h>
#include <vtkNew.h>
#include <vtkPointData.h>
#include <vtkPoints.h>
#include <vtkPolyData.h>
#include <vtkSmartPointer.h>
#include <vtkUnstructuredGrid.h>
#include <vtkXMLDataElement.h>
#include <vtkXMLPolyDataWriter.h>
#include <vtkXMLUnstructuredGridWriter.h>
#include <vtkXMLUtilities.h>
#include <algorithm>
#include <numbers>
#include <sstream>

#include "model/errors.hpp"

namespace shaftflex::postprocess {
namespace {

/// Compressed, and well-formed XML. VTK is not given the file itself to write, since its writers
/// crash when the disk is full.
std::string to_vtk_xml(vtkXMLWriter* writer, vtkDataObject* data) {
  writer->SetInputData(data);
  writer->WriteToOutputStringOn();
  writer->SetDataModeToBinary();
  writer->SetCompressorTypeToZLib();
  writer->SetCompressionLevel(1);
  writer->SetIdTypeToInt32();
  if (writer->Write() == 0) {
    throw model::RunError("VTK could not encode the result", "earlier results are unchanged");
  }
  return writer->GetOutputString();
}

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

std::string surface_xml(const Surface& surface, const char* name,
                        std::pair<const char*, double> scale) {
  const vtkNew<vtkPoints> points;
  const vtkNew<vtkDoubleArray> values;
  values->SetName(name);
  for (std::size_t i = 0; i < surface.points.size(); ++i) {
    points->InsertNextPoint(surface.points[i].data());
    values->InsertNextValue(surface.values[i]);
  }
  const vtkNew<vtkCellArray> triangles;
  for (const auto [a, b, c] : surface.triangles) {
    triangles->InsertNextCell({a, b, c});
  }
  const vtkNew<vtkPolyData> data;
  data->SetPoints(points);
  data->SetPolys(triangles);
  data->GetPointData()->SetScalars(values);
  if (scale.first != nullptr) {
    const vtkNew<vtkDoubleArray> field;
    field->SetName(scale.first);
    field->InsertNextValue(scale.second);
    data->GetFieldData()->AddArray(field);
  }
  return to_vtk_xml(vtkNew<vtkXMLPolyDataWriter>(), data);
}

std::string collection_xml(std::span<const std::string> files, std::span<const double> times) {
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
    frame->SetAttribute("file", files[i].c_str());
    frames->AddNestedElement(frame);
  }
  std::ostringstream xml;
  xml << "<?xml version=\"1.0\"?>\n";
  vtkIndent indent;
  vtkXMLUtilities::FlattenElement(file, xml, &indent);
  return xml.str();
}

}  // namespace

extern "C" const VtkEncoder shaftflex_vtk{frame_xml, mode_xml, surface_xml, collection_xml};

}  // namespace shaftflex::postprocess
