// The shaft in section on its supports, as SVG. It is drawn from the outline, so any shaft will do.
import { html, svg } from "./dom.js";
import { capitalised, largest, roundDown, significant } from "./format.js";
import { arrow, label, legend, loadSymbols, path, supportSymbols } from "./symbols.js";

const width = 680;
const margin = 64;

/** Of the ruler and the diameters, with its size in mm. The page may change it. */
export const drawingUnit = { name: "mm", size: 1 };

/** @type {(mm: number, digits?: number) => string} */
const inUnit = (mm, digits) => significant(mm / drawingUnit.size, digits);

/** The outer radius at z; at a shoulder, the larger.
 * @type {(outline: number[][], z: number) => number} */
function radiusAt(outline, z) {
  return largest(outline.map(([z0, r0], i) => {
    const [z1, r1] = outline[(i + 1) % outline.length];
    const share = (z - z0) / (z1 - z0);
    return share > -1e-9 && share < 1 + 1e-9 ? r0 + share * (r1 - r0) : 0;
  }));
}

/** @type {(length: number, x: (z: number) => number, y: number) => SVGElement[]} */
function ruler(length, x, y) {
  const { name, size } = drawingUnit;
  const step = size * roundDown(length / size / (x(length) - x(0)) * 110);
  const marks = Array.from({ length: Math.ceil(length / step - 0.6) }, (_, i) => i * step);
  return [
    path("thin", `M${x(0)},${y} H${x(length)}`),
    ...[...marks, length].flatMap((z) =>
      [path("thin", `M${x(z)},${y} v5`), label(x(z), y + 18, inUnit(z, size === 1 ? 6 : 4))]),
    label(x(length) + 20, y + 18, `z (${name})`, "start"),
  ];
}

/**
 * "Ø50/26" under each cylinder that has room for it.
 * @type {(outline: number[][], x: (z: number) => number, y: number) => SVGElement[]}
 */
function diameters(outline, x, y) {
  const cylinders = outline.map((from, i) => [...from, ...outline[(i + 1) % outline.length]])
    .filter(([, r0, , r1]) => r0 === r1 && r0 > 0);
  // The outline runs anticlockwise: along the bore towards the tailstock, and back outside.
  return cylinders.filter(([z0, , z1]) => x(z0) - x(z1) > 50).map(([z0, r, z1]) => {
    const bore = cylinders.find(([from, , to]) => from <= z1 && to >= z0);
    const text = `Ø${inUnit(2 * r)}${bore ? `/${inUnit(2 * bore[1])}` : ""}`;
    return label(x((z0 + z1) / 2), y, text);
  });
}

/**
 * @param {Pick<CaseResult, "length_mm" | "outline_mm"> & Holding} result
 * @param {{z: number, text: string}} [tool]
 */
export function shaftDrawing(result, tool) {
  const { length_mm: length, outline_mm: outline } = result;
  const radius = largest(outline.map(([, r]) => r));
  const scale = Math.min((width - 2 * margin) / length, 80 / radius);
  /** @param {number} z */
  const x = (z) => width / 2 + scale * (z - length / 2);
  const half = scale * radius;
  const frame = { x, r: (/** @type {number} */ z) => scale * radiusAt(outline, z), length };
  const top = half + (tool?.text ? 62 : 52);
  const opposed = result.case.tool.opposed_ratio > 0;
  const bottom = half + (opposed ? 42 : 32);

  const metal = [-1, 1].map((side) =>
    `M${outline.map(([z, r]) => `${x(z)},${side * scale * r}`).join("L")}Z`).join("");
  const edges = outline.map(([z, r], i) => {
    const [z1, r1] = outline[(i + 1) % outline.length];
    const sides = [-1, 1].map((side) =>
      `M${x(z)},${side * scale * r} L${x(z1)},${side * scale * r1}`);
    return r + r1 > 0 ? sides.join("") : "";
  }).join("");

  const parts = [
    path("metal", metal), path("edge", edges), path("centre-line", `M${x(0)},0 H${x(length)}`),
    ...supportSymbols(result, frame, tool?.z ?? length / 2), ...loadSymbols(result.case, frame),
    ...diameters(outline, x, bottom + 2), ...ruler(length, x, bottom + 10),
  ];
  if (tool) {
    const tip = frame.r(tool.z);
    parts.push(arrow("force", x(tool.z), -tip, half + 44 - tip), label(x(tool.z), 13 - top, tool.text),
      ...(opposed ? [arrow("force", x(tool.z), tip, 28, 180)] : []));
  }
  const notes = legend(result).join("; ");
  return html("div", {}, svg("svg", {
    class: "drawing", viewBox: `0 ${-top} ${width} ${top + bottom + 34}`, role: "img",
    "aria-label": "The shaft in section, on its supports",
  }, ...parts), notes !== "" && html("p", { class: "legend" }, `${capitalised(notes)}.`));
}
