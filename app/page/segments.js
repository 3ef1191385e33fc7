// The segments of the shaft, a row each.
import { html } from "../../postprocess/report/dom.js";
import { labelOf } from "./layout.js";
import { addButton, removeButton } from "./list_buttons.js";
import { unitOf } from "./units.js";

let tapersAsked = false;

/** @type {(form: import("./form.js").Form, schema: Schema) => HTMLElement} */
export function segmentTable(form, schema) {
  const segments = /** @type {Case[]} */ (form.draft.job.segment ?? []);
  const columns = Object.entries(schema.properties ?? {});
  const ends = columns.filter(([, key]) => key["x-same-as"]).map(([name]) => name);
  const hasTaper = () => /** @type {Case[]} */ (form.draft.job.segment ?? [])
    .some((segment) => ends.some((name) => name in segment));
  const shown = columns.filter(([name]) => tapersAsked || hasTaper() || !ends.includes(name));

  const rows = segments.map((_, i) => html("div", { class: "row", "data-key": `segment.${i + 1}` },
    html("span", {}, String(i + 1)),
    ...shown.map(([name, key]) => {
      const made = form.field(`segment.${i + 1}.${name}`, key, schema);
      made.querySelector("input")?.setAttribute("aria-label",
        `Segment ${i + 1} ${labelOf(name).toLowerCase()} (${unitOf(key).name})`);
      return made;
    }),
    segments.length > 1 && removeButton(form, "segment", i, `segment ${i + 1}`)));

  const tapers = /** @type {HTMLInputElement} */
    (html("input", { type: "checkbox", "data-key": "tapers" }));
  tapers.checked = shown.length === columns.length;
  tapers.addEventListener("change", () => {
    tapersAsked = tapers.checked;
    form.rebuild();
  });
  /** Goes on as the last one ends. @param {Case[]} items */
  const next = (items) => {
    const { length = 50, diameter = 20, end_diameter: end, bore, end_bore: endBore = bore } =
      items.at(-1) ?? {};
    return { length, diameter: end ?? diameter, ...(endBore && { bore: endBore }) };
  };
  return html("div", { class: "segments", "data-key": "segment", style: `--columns: ${shown.length}` },
    html("div", { class: "row headings", "aria-hidden": "true" }, html("span"),
      ...shown.map(([name, key]) => html("span", {}, `${labelOf(name)} (${unitOf(key).name})`))),
    ...rows,
    html("p", { class: "buttons" }, addButton(form, "segment", "segment", next, ""),
      !hasTaper() && html("label", {}, tapers, "Tapers")));
}
