// The reports of `verify`: one claim, or the catalogue.
import { assumptions, figure, list, section, table, verdict, warnings } from "./blocks.js";
import { axis, chart, curve, ink, palette, zLabel } from "./charts.js";
import { html } from "./dom.js";
import { shaftDrawing } from "./drawing.js";
import { capitalised, largest, percent, significant } from "./format.js";

/** @type {Record<string, [label: string, meaning: string]>} */
const causes = {
  algebra: ["Algebra", "the claim against the theory that it aims at"],
  shear: ["Shear", "Euler-Bernoulli against Timoshenko"],
  supports: ["Ignored supports", "springs, steadies and the tool, where the claim has none"],
  three_dimensional: ["3D effects", "a beam against a solid: shoulders, walls, the clamped face"],
  other_forces: ["Other forces", "the tangential and axial components"],
};
const causeNames = /** @type {(keyof Schemas["Causes"])[]} */ (Object.keys(causes));

/** @param {{model: string}} result */
const reference = ({ model }) => (model === "beam" ? "the Timoshenko beam" : "finite elements");

/** One key of every station, by ascending z. @type {(claim: Claim, key: keyof Schemas["ComparedStation"]) => number[]} */
const column = ({ stations }, key) =>
  [...stations].sort((a, b) => a.z_mm - b.z_mm).map((station) => station[key]);

/** @type {(claim: Claim, name: string, color: string) => Trace} */
function claimed(claim, name, color) {
  const line = curve(name, column(claim, "z_mm"), column(claim, "claimed_um"), color, "dash");
  return claim.formula ? line : { ...line, mode: "markers", marker: { color, size: 7 } };
}

/** @param {Claim} claim */
function comparisonChart(claim, height = 290) {
  const z = column(claim, "z_mm");
  return chart([
    curve(claim.model === "beam" ? "Timoshenko" : "Finite elements", z,
      column(claim, "reference_um"), ink),
    claimed(claim, claim.formula ? "Formula" : "Table", palette[1]),
  ], axis(zLabel), axis("Deflection (µm)", { rangemode: "tozero" }), { height });
}

/** @param {Claim} claim */
function causeChart(claim) {
  const z = column(claim, "z_mm");
  /** @param {keyof Schemas["ComparedStation"]} key */
  const share = (key) => column(claim, key).map((um) => 100 * um / claim.peak_deflection_um);
  const parts = causeNames.flatMap((key, i) => {
    const [name] = causes[key];
    const y = share(`from_${key}_um`);
    return largest(y) > 1e-6 ? [curve(name, z, y, palette[i])] : [];
  });
  const total = column(claim, "deviation").map((deviation) => 100 * deviation);
  return chart([...parts, curve("Total", z, total, ink, "dot")], axis(zLabel),
    axis("Deviation (% of peak)", { rangemode: "tozero" }));
}

/** @param {number[][]} ranges */
const rangesText = (ranges) =>
  ranges.map((range) => range.map((x) => significant(x, 3)).join(" to ")).join(", ") || "none";

/** @param {Claim} claim */
function slendernessFigure({ slenderness: map, length_over_diameter: own, max_deviation: most }) {
  if (!map) {
    return null;
  }
  const x = map.points.map((point) => point.length_over_diameter);
  const y = map.points.map((point) => 100 * point.max_deviation);
  const ends = [x[0], x[x.length - 1]];
  return section("Where it holds", figure(
    "The same shaft, stretched along its axis on the same supports. L/D within 1 %: " +
      `${rangesText(map.within_1_percent)}; within 5 %: ${rangesText(map.within_5_percent)}.`,
    chart([
      { ...curve("Formula", x, y, palette[0]), mode: "lines+markers" },
      curve("5 %", ends, [5, 5], palette[1], "dash"),
      curve("1 %", ends, [1, 1], palette[2], "dot"),
      { name: "This case", x: [own], y: [100 * most], mode: "markers",
        marker: { color: ink, size: 10, symbol: "diamond" } },
    ], axis("Slenderness L/D", { type: "log", tickvals: [1, 2, 5, 10, 20, 50, 100] }),
    axis("Deviation (% of peak)", { type: "log", dtick: 1, exponentformat: "none" }),
    { hovermode: "closest" })));
}

/** @type {(result: CaseResult & Claim) => import("./dom.js").Child[]} */
export function claimReport(result) {
  const { worst, slenderness: map } = result;
  const kind = result.formula ? "formula" : "table";
  /** @type {[string, string][]} */
  const facts = [
    ["Largest deviation", percent(worst.deviation)], ["At z", `${significant(worst.z_mm)} mm`],
    ["At the peak", percent(result.peak.deviation)], ["Main cause", causes[result.main_cause][0]],
  ];
  if (map) {
    facts.push(["L/D within 5 %", rangesText(map.within_5_percent)]);
  }
  return [
    verdict(`The ${kind} ${result.verdict} with ${reference(result)}, judged at ` +
      `${significant(result.within_percent)} % of the peak deflection.`,
    facts, result.verdict === "agrees" ? "pass" : "fail"),
    html("pre", {}, result.formula ?? result.table),
    warnings(result.warnings),
    figure("The case that it was tried on.", shaftDrawing(result)),
    figure("Deflection under the tool, as claimed and as computed.", comparisonChart(result)),
    section("Why they differ",
      figure("Claimed less computed, split into causes that add up to it.", causeChart(result)),
      table(["Cause", `At z = ${significant(worst.z_mm)} mm`],
        causeNames.map((name) => [causes[name].join(": "), percent(result.causes[name])]))),
    slendernessFigure(result),
    assumptions(result, [
      `Deviations are shares of the peak deflection, ${significant(result.peak_deflection_um)} µm.`,
      kind === "formula"
        ? "A formula allows for the springs that it names, and for shear if it names G."
        : "A table is taken to aim at the theory that is nearest to it.",
    ]),
  ];
}

/** @type {(result: Required<VerifyResult>) => import("./dom.js").Child[]} */
export function catalogueReport(result) {
  const claims = result.catalogue;
  const sources = [...new Set(claims.map((claim) => claim.source))];
  /** @param {typeof claims[0]} claim */
  const title = (claim) =>
    `${capitalised(claim.name)}, ${claim.edition} [${sources.indexOf(claim.source) + 1}]`;
  const failed = claims.filter((claim) => claim.verdict !== "agrees").length;
  return [
    verdict(`${failed} of ${claims.length} formulas and tables disagree with ${reference(result)}, ` +
      `judged at ${significant(result.within_percent)} % of the peak deflection.`,
    [], failed > 0 ? "fail" : "pass"),
    warnings(result.warnings),
    table(["Claim", "Verdict", "At the peak", "Largest", "Main cause", "L/D within 5 %"],
      claims.map((claim) => [
        title(claim), html("b", { class: claim.verdict }, claim.verdict),
        percent(claim.peak.deviation), percent(claim.worst.deviation), causes[claim.main_cause][0],
        claim.slenderness && rangesText(claim.slenderness.within_5_percent)])),
    section("Each claim", html("div", { class: "grid" }, ...claims.map((claim) => figure(
      `${title(claim)}. ${claim.case.title}${claim.formula ? `: ${claim.formula}` : "."}`,
      comparisonChart(claim, 220))))),
    section("Sources", list(sources.map((source, i) => `[${i + 1}] ${source}`))),
  ];
}
