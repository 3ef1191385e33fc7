// The report of `compensate`.
import { assumptions, figure, section, verdict, warnings } from "./blocks.js";
import { axis, chart, curve, palette, zLabel } from "./charts.js";
import { significant } from "./format.js";

/** @type {(result: CompensateResult) => import("./dom.js").Child[]} */
export function compensateReport(result) {
  const { path, program } = result;
  const z = path.map((row) => row.z_mm);
  const corrections = path.map((row) => 1000 * (row.programmed_diameter_mm - row.diameter_mm));
  return [
    verdict(`The corrected path takes the largest diameter error from ` +
      `${significant(result.error_before_um, 3)} to ${significant(result.error_after_um, 2)} µm, ` +
      "in simulation.", [["Method", result.method], ["Program", program?.dialect ?? "none"]]),
    warnings(result.warnings),
    section("Before and after", figure("Turned diameter less nominal; oversize is positive.", chart([
      curve("As programmed", z, path.map((row) => row.error_before_um), palette[1]),
      curve("Corrected", z, path.map((row) => row.error_after_um), palette[0]),
    ], axis(zLabel), axis("Diameter error (µm)")))),
    section("The correction", figure("What is added to the programmed diameter.",
      chart([curve("Correction", z, corrections, palette[0])], axis(zLabel), axis("Correction (µm)")))),
    assumptions(result, ["The correction is only as good as the force and the stiffnesses."]),
  ];
}
