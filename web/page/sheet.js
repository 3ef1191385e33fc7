// A place that shows one report after another, in the chosen unit.
import { drawPlots, erasePlots } from "../report/charts.js";
import { html } from "../report/dom.js";
import { refill } from "./controls.js";
import { restatePlot, restateText } from "./inches.js";

/** The width that the report's scenes are laid out for. */
const sceneWidth = 660;

/** A scene is sized by its height, so in a narrow place its ends would be cut off.
 * @type {(plot: import("../report/charts.js").Plot, width: number) => typeof plot} */
function fitted({ traces, layout }, width) {
  const { x, y, z } = layout.scene?.aspectratio ?? {};
  if (!x || !y || !z || width >= sceneWidth) {
    return { traces, layout };
  }
  const share = (width - 120) / (sceneWidth - 120);
  const aspectratio = { x: x * share, y: y * share, z: z * share };
  return { traces, layout: { ...layout, scene: { ...layout.scene, aspectratio } } };
}

export class Sheet {
  root = html("div", { class: "sheet" });

  /** The root must be on the page, so that plots have a width. @param {Child[]} children */
  show(children) {
    erasePlots(this.root);
    refill(this.root, ...children);
    restateText(this.root);
    drawPlots(this.root, (plot) => fitted(restatePlot(plot), this.root.clientWidth));
  }

  /** Greys out what is not of the case as it now stands. @param {boolean} stale */
  set stale(stale) {
    this.root.classList.toggle("stale", stale);
  }
}
