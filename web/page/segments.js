// The segments of the shaft, a row each.
import { html } from "../report/dom.js";
import { labelOf } from "./layout.js";
import { addButton, removeButton } from "./list_buttons.js";
import { unitOf } from "./units.js";

let tapersAsked = false;

/** @type {(form: import("./form.js").Form, schema: Schema) => HTMLElement} */
export function segmentTable(form, schema) {
  const segments = /** @type {Case[]} */ (form.draft.job.segment ?? []);
  const keys = Object.entries(schema.properties ?? {});
  const columns = keys.filter(([, key]) => !key["x-same-as"]);
  const ends = keys.filter(([, key]) => key["x-same-as"]);
  const hasTaper = segments.some((segment) => ends.some(([name]) => name in segment));

  /** @type {(number: number, shown: typeof keys) => HTMLElement[]} */
  const cells = (number, shown) => shown.map(([name, key]) => {
    const made = form.field(`segment.${number}.${name}`, key, schema);
    made.querySelector("input")?.setAttribute("aria-label",
      `Segment ${number} ${labelOf(name).toLowerCase()} (${unitOf(key).name})`);
    return made;
  });
  const rows = segments.map((_, i) => html("div", { class: "row", "data-key": `segment.${i + 1}` },
    html("span", {}, String(i + 1)), ...cells(i + 1, columns),
    segments.length > 1 && removeButton(form, "segment", i, `segment ${i + 1}`),
    ...(tapersAsked || hasTaper
      ? [html("span", { class: "end" }, "at its end"), ...cells(i + 1, ends)] : [])));

  const tapers = /** @type {HTMLInputElement} */
    (html("input", { type: "checkbox", "data-key": "tapers" }));
  tapers.checked = tapersAsked;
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
  return html("div", { class: "segments", "data-key": "segment" },
    html("div", { class: "row headings", "aria-hidden": "true" }, html("span"),
      ...columns.map(([name, key]) => html("span", {}, `${labelOf(name)} (${unitOf(key).name})`))),
    ...rows,
    html("p", { class: "buttons" }, addButton(form, "segment", "segment", next, ""),
      !hasTaper && html("label", {}, tapers, "Tapers")));
}
