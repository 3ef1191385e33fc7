// A place that shows one report after another, in the chosen unit.
import { drawPlots, erasePlots } from "../../postprocess/report/charts.js";
import { html } from "../../postprocess/report/dom.js";
import { refill } from "./controls.js";
import { restatePlot, restateText } from "./inches.js";

export class Sheet {
  root = html("div", { class: "sheet" });

  /** The root must be on the page, so that plots have a width. @param {Child[]} children */
  show(children) {
    erasePlots(this.root);
    refill(this.root, ...children);
    restateText(this.root);
    drawPlots(this.root, restatePlot);
  }

  /** Greys out what is not of the case as it now stands. @param {boolean} stale */
  set stale(stale) {
    this.root.classList.toggle("stale", stale);
  }
}
