// The drawing above the tabs. It marks the segment that is being edited.
import { html, svg } from "../report/dom.js";
import { shaftDrawing } from "../report/drawing.js";
import { significant } from "../report/format.js";
import { byId } from "./controls.js";
import { Sheet } from "./sheet.js";

/** @type {(root: Element, result: RunResult) => void} */
function markSegment(root, { case: job, length_mm: length }) {
  root.querySelector(".marked")?.remove();
  const number = Number(document.activeElement?.closest(".row")?.getAttribute("data-key")?.split(".")[1]);
  const metal = /** @type {SVGGraphicsElement} */ (root.querySelector(".metal"));
  /** @type {number[]} */
  const lengths = job.segment.map((/** @type {Case} */ segment) => segment.length);
  if (number <= lengths.length) {
    const { x, y, width, height } = metal.getBBox();
    const start = lengths.slice(0, number - 1).reduce((sum, each) => sum + each, 0);
    metal.after(svg("rect", { class: "marked", x: x + width * start / length, y: y - 6,
      width: Math.max(1, width * lengths[number - 1] / length), height: height + 12 }));
  }
}

/** A drawing that is shrunk to fit keeps its lettering readable. @param {SVGSVGElement} drawing */
function enlargeLettering(drawing) {
  const scale = drawing.getScreenCTM()?.a ?? 1;
  drawing.style.fontSize = `${Math.min(Math.max(12, 11 / scale), 15)}px`;
}

/** Gives a function that draws it again. @param {import("./live.js").Live} live */
export function liveDrawing(live) {
  const sheet = new Sheet();
  /** @type {RunResult | undefined} */
  let shown;
  const mark = () => shown && markSegment(sheet.root, shown);
  const draw = () => {
    shown = live.result;
    if (shown) {
      const { z_mm: z, radial_force_n: force } = shown.peak;
      sheet.show([shaftDrawing(shown, { z, text: `${significant(force, 3)} N` }), !shown.round &&
        html("p", { class: "legend" }, "Only the round outline is drawn here; 3D shows the rest.")]);
      sheet.root.querySelectorAll("svg").forEach(enlargeLettering);
      mark();
    }
  };
  byId("drawing").append(sheet.root);
  new ResizeObserver(draw).observe(byId("drawing"));
  document.addEventListener("focusin", mark);
  live.listen(() => {
    sheet.stale = !live.current;
    if (live.result !== shown) {
      draw();
    }
  });
  return draw;
}
