#include "postprocess/vtk_series.hpp"

#include <gmock/gmock.h>
#include <vtkDataArray.h>
#include <vtkIdList.h>
#include <vtkNew.h>
#include <vtkPointData.h>
#include <vtkSmartPointer.h>
#include <vtkUnstructuredGrid.h>
#include <vtkXMLUnstructuredGridReader.h>
#include <Eigen/LU>
#include <numbers>

#include "tests/fixtures/cases.hpp"
#include "tests/fixtures/scratch_folder.hpp"
#include "tests/fixtures/solvers.hpp"

namespace shaftflex::postprocess {
namespace {

using fixtures::cylinder;
using model::Vector3;
using std::numbers::pi;

/// One frame, written and then read back by VTK.
class Frame {
 public:
  Frame(const model::Case& job, const std::string& model_name, double z)
      : solution(fixtures::solver(model_name, 0.02)(job, std::array{z})) {
    const fixtures::ScratchFolder scratch;
    OutputFolder folder(scratch / "a b&c");
    const std::array loads{model::ToolLoad{z, job.force}};
    write_vtk_series(solution.model->deform(loads), loads, folder);
    folder.commit();
    collection = fixtures::read_file(scratch / "a b&c/deflection.pvd");
    const vtkNew<vtkXMLUnstructuredGridReader> reader;
    reader->SetFileName((scratch / "a b&c/deflection_frames/000.vtu").c_str());
    reader->Update();
    grid = reader->GetOutput();
  }

  Vector3 position(vtkIdType point) const { return Vector3(grid->GetPoint(point)); }

  vtkIdType nearest(const Vector3& place) const {
    vtkIdType best = 0;
    for (vtkIdType point = 0; point < grid->GetNumberOfPoints(); ++point) {
      best = (position(point) - place).norm() < (position(best) - place).norm() ? point : best;
    }
    return best;
  }

  double value(const char* array, vtkIdType point, int component = 0) const {
    return grid->GetPointData()->GetArray(array)->GetComponent(point, component);
  }

  model::Solution solution;
  std::string collection;
  vtkSmartPointer<vtkUnstructuredGrid> grid;
};

class VtkSeries : public testing::TestWithParam<std::string> {};

TEST_P(VtkSeries, ACantileverHasTheStressAndDisplacementOfBeamTheory) {
  model::Case job = fixtures::shaft({cylinder(200, 20)});
  job.force = {100, 50, 0};
  const Frame frame(job, GetParam(), 200);
  EXPECT_THAT(frame.collection,
              testing::ContainsRegex(R"(timestep="200"\s+file="deflection_frames/000.vtu")"));

  const vtkIdType tip = frame.nearest({0, 0, 200});
  EXPECT_RELATIVE(frame.value("displacement", tip, 0), 0.16257, 0.01);
  const double twist = 50 * 10 * 200 / (job.material.shear_modulus() * pi * 5000);
  EXPECT_RELATIVE(frame.value("displacement", tip, 1),
                  0.16257 / 2 - twist * frame.position(tip).x(), 0.01);

  const vtkIdType fibre = frame.nearest({-10, 0, 80});  // stretched, on the tool's side
  const Vector3 at = frame.position(fibre);
  const double bending = -(100 * at.x() + 50 * at.y()) * (200 - at.z()) / (pi * 2500);
  EXPECT_RELATIVE(frame.value("stress", fibre, 2), bending, 0.03);
  EXPECT_RELATIVE(frame.value("von_mises", fibre), bending, 0.03);
  EXPECT_NEAR(frame.value("stress", fibre, 4), -50 * 10 * at.x() / (pi * 5000) + 50 / (pi * 100),
              0.1);
}

TEST_P(VtkSeries, NoCellIsInsideOut) {
  const Frame frame(fixtures::shaft({cylinder(30, 30), cylinder(30, 20, 8)}), GetParam(), 10);
  const vtkNew<vtkIdList> corners;
  for (vtkIdType cell = 0; cell < frame.grid->GetNumberOfCells(); ++cell) {
    frame.grid->GetCellPoints(cell, corners);
    const auto side = [&](int i) -> Vector3 {
      return frame.position(corners->GetId(i)) - frame.position(corners->GetId(0));
    };
    // The base's normal points at the apex, except in a wedge, where it points away from the top.
    const int type = frame.grid->GetCellType(cell);
    model::Matrix3 sides;
    sides << side(1), side(2), side(type == VTK_PYRAMID ? 4 : 3);
    ASSERT_GT((type == VTK_WEDGE ? -1 : 1) * sides.determinant(), 0) << type;
  }
}

INSTANTIATE_TEST_SUITE_P(Models, VtkSeries, testing::Values("beam", "harmonic", "solid"),
                         [](const auto& instance) { return instance.param; });

TEST(VtkSeriesOfATube, ShowsTheOvalThatTheWallComplianceMeasures) {
  const Frame frame(fixtures::shaft({cylinder(60, 60, 54)}), "harmonic", 60);
  const model::StationCompliance& rim = frame.solution.stations.front();
  EXPECT_RELATIVE(frame.value("displacement", frame.nearest({-27, 0, 60})),
                  100 * (rim.axis() + rim.wall), 0.02);
  EXPECT_GT(frame.value("displacement", frame.nearest({0, 27, 60}), 1), 0);  // the sides bulge
}

}  // namespace
}  // namespace shaftflex::postprocess
