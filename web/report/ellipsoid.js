// The report of `ellipsoid`.
import { assumptions, figure, hasCase, list, section, table, verdict, warnings } from "./blocks.js";
import { axis, chart, curve, ink, palette } from "./charts.js";
import { html } from "./dom.js";
import { shaftDrawing } from "./drawing.js";
import { largest, significant, vector } from "./format.js";
import { directionScene } from "./scenes.js";

/** @type {Record<SurfaceName, [label: string, color: string, dash: import("plotly.js").Dash]>} */
const styles = {
  part: ["Part", palette[0], "solid"],
  tool: ["Tool", palette[2], "solid"],
  radius_sum: ["Sum of radii", palette[1], "dash"],
  directional: ["Directional", ink, "solid"],
};

const meanings = [
  "Directions are (radial, tangential, axial).",
  "The directional compliance, nᵀ(C_part + C_tool)n, is the push-off along a unit force n.",
  "The sum of radii, 1/|C_part⁻¹n| + 1/|C_tool⁻¹n|, is the published construction. It is no " +
    "push-off, and is smaller except along a principal axis that part and tool share.",
];

/** The three cuts side by side, at one scale. @param {EllipsoidFigures["sections"]} sections */
function sectionChart(sections) {
  const names = /** @type {SurfaceName[]} */ (Object.keys(styles));
  const reach = 1.05 * largest(sections.flatMap((cut) => cut.directional)) || 1;
  /** @param {number} index */
  const frame = (index) => axis(`${["Radial", "Tangential", "Axial"][index]} (µm/N)`,
    { range: [-reach, reach], constrain: "domain", nticks: 5, tickangle: 0 });
  /** @type {Record<string, unknown>} */
  const axes = {};
  const traces = sections.flatMap((cut, i) => {
    const id = i === 0 ? "" : String(i + 1);
    axes[`xaxis${id}`] = { ...frame(cut.axes[0]), domain: [0.375 * i, 0.375 * i + 0.25], anchor: `y${id}` };
    axes[`yaxis${id}`] = { ...frame(cut.axes[1]), scaleanchor: `x${id}`, anchor: `x${id}` };
    return names.map((name) => {
      const [label, color, dash] = styles[name];
      const [x, y] = [Math.cos, Math.sin].map((project) =>
        cut[name].map((radius, j) => radius * project(cut.angles[j])));
      return { ...curve(label, x, y, color, dash), xaxis: `x${id}`, yaxis: `y${id}`,
        showlegend: i === 0, legendgroup: name };
    });
  });
  return chart(traces, {}, {}, { ...axes, height: 240, hovermode: "closest" });
}

/** @type {(figures: EllipsoidFigures, stiffness: boolean, caption: string) => HTMLElement | false} */
function surfaceFigure({ surfaces }, stiffness, caption) {
  const scenes = surfaces.filter((one) => one.stiffness === stiffness).map(({ name, surface }) =>
    directionScene(surface, styles[name][0], stiffness ? "N/µm" : "µm/N"));
  return scenes.length > 0 && figure(caption, html("div", { class: "grid" }, ...scenes));
}

/** @param {number} compliance */
const stiffnessText = (compliance) =>
  (compliance > 0 ? `${significant(1 / compliance)} N/µm` : "rigid");

/** @param {EllipsoidResult} result */
function ellipsoidVerdict(result) {
  const [least, , most] = result.principal_um_per_n;
  const along = vector(result.direction, 3);
  /** @type {[string, string][]} */
  const facts = [
    [`Stiffest, along ${vector(result.stiffest_direction, 2)}`, stiffnessText(least)],
    [`Directional, along ${along}`, `${significant(result.directional_um_per_n)} µm/N`],
    ["Sum of radii, the same way", `${significant(result.radius_sum_um_per_n)} µm/N`],
  ];
  if (result.force_n && result.push_off_um) {
    facts.push([`Push-off under ${vector(result.force_n)} N`, `${vector(result.push_off_um)} µm`]);
  }
  return verdict(`Part and tool are softest along ${vector(result.softest_direction, 3)}: ` +
    `${significant(most)} µm/N, or ${stiffnessText(most)}.`, facts);
}

/**
 * @param {EllipsoidResult | (EllipsoidResult & CaseResult)} result
 * @param {EllipsoidFigures} figures
 */
export function ellipsoidReport(result, figures) {
  const solved = hasCase(result) && result;
  const z = result.z_mm ?? 0;
  const rows = Object.entries({ Part: result.part, Tool: result.tool, Together: result })
    .flatMap(([name, ellipsoid]) => ellipsoid.principal_um_per_n.map((value, i) => [
      i === 0 && name, significant(value), stiffnessText(value),
      vector(ellipsoid.principal_directions[i], 3)]));
  return [
    ellipsoidVerdict(result),
    warnings(result.warnings),
    solved && figure("The shaft on its supports, and the tool's position.",
      shaftDrawing(solved, { z, text: `z = ${significant(z)} mm` })),
    section("Principal values", table(["", "Compliance (µm/N)", "Stiffness", "Direction"], rows)),
    section("Compliance",
      figure("Cuts through the coordinate planes. Distance from the centre is compliance.",
        sectionChart(figures.sections)),
      surfaceFigure(figures, false,
        "The compliance surfaces, each at its own scale; x is radial, y tangential and z axial.")),
    section("Stiffness", surfaceFigure(figures, true,
      "The stiffness ellipsoids and the reciprocals of the combined surfaces, where bounded.") ||
      html("p", {}, "Some direction is rigid, so no stiffness surface is bounded.")),
    solved ? assumptions(solved, meanings) : section("Definitions", list(meanings)),
  ];
}
