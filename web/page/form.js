// The form of the case: it keeps its fields in step with the draft, and shows errors at them.
import { html } from "../report/dom.js";
import { byId, refill } from "./controls.js";
import { field } from "./field.js";
import { valueAt } from "./keys.js";
import { labelOf } from "./layout.js";
import { sentences } from "./problem.js";
import { caseSections } from "./sections.js";

/** In place of a field's own help. */
const generalHelp = "Grey values are defaults. A field takes other units too: 1 1/2 in, 22,5 mm, 45 lbf.";

export class Form {
  #root = byId("case");
  /** @type {Map<string, import("./field.js").Field>} */
  #fields = new Map();
  /** @type {Set<string>} */
  #unfolded = new Set();
  /** @type {import("./service.js").Refusal | undefined} */
  #refusal;

  /** @param {import("./draft.js").Draft} draft @param {Schema} schema */
  constructor(draft, schema) {
    this.draft = draft;
    this.schema = schema;
    /** Of the shaft, as last solved. */
    this.length = 100;
    draft.listen((change) => {
      this.#refusal = change === "read" ? this.#refusal : undefined;
      return change === "rebuilt" ? this.rebuild() : this.refresh();
    });
    this.#root.addEventListener("focusin", () => {
      byId("help").textContent =
        document.activeElement?.getAttribute("aria-description") || generalHelp;
    });
  }

  rebuild() {
    const focused = /** @type {HTMLElement} */ (document.activeElement)?.dataset.key;
    const { scrollTop } = this.#root;
    this.#fields.clear();
    byId("help").textContent = generalHelp;
    refill(this.#root, ...caseSections(this));
    this.#root.scrollTop = scrollTop;
    this.#placeOf(focused ?? "")?.focus({ preventScroll: true });
    this.#mark();
  }

  refresh() {
    this.#fields.forEach((each) => each.refresh());
    this.#mark();
  }

  /**
   * @param {string} key
   * @param {Schema} schema
   * @param {Schema} parent
   * @param {Partial<import("./field.js").Binding>} own what this field does differently
   */
  field(key, schema, parent, own = {}) {
    const name = key.slice(key.lastIndexOf(".") + 1);
    const sibling = schema["x-same-as"] && key.slice(0, -name.length) + schema["x-same-as"];
    const made = field(labelOf(name), schema, {
      get: () => valueAt(this.draft.job, key),
      set: (value) => this.draft.type(key, value),
      fallback: () => (sibling
        ? valueAt(this.draft.job, sibling) ?? parent.properties?.[schema["x-same-as"] ?? ""].default
        : schema.default ?? (valueAt(this.draft.job, key) ? "" : valueAt(this.draft.resolved, key))),
      ...own,
    }, !parent.required?.includes(name));
    made.input.dataset.key = key;
    this.#fields.set(key, made);
    return made.root;
  }

  /** What is folded away, and stays as it was left when the form is rebuilt.
   * @type {(id: string, summary: Child, ...children: Child[]) => HTMLDetailsElement} */
  folded(id, summary, ...children) {
    const made = /** @type {HTMLDetailsElement} */
      (html("details", {}, html("summary", {}, summary), ...children));
    made.open = this.#unfolded.has(id);
    made.addEventListener("toggle", () => this.#unfolded[made.open ? "add" : "delete"](id));
    return made;
  }

  /** Shows a refusal at its key until the next edit.
   * @param {import("./service.js").Refusal | undefined} refusal */
  blame(refusal) {
    if (refusal?.key && refusal !== this.#refusal) {
      this.#refusal = refusal;
      this.#mark();
    }
  }

  /** Brings a key's field into sight, ready for typing. @param {string} key */
  goTo(key) {
    const place = this.#reveal(key);
    const input = place?.matches("input, select") ? place : place?.querySelector("input, select, button");
    /** @type {HTMLElement | undefined} */ (input)?.focus({ preventScroll: true });
    if (input instanceof HTMLInputElement) {
      input.select();
    }
    place?.scrollIntoView({ block: "center" });
  }

  /** @type {(key: string) => HTMLElement | null} */
  #placeOf(key) {
    return this.#root.querySelector(`[data-key="${CSS.escape(key)}"]`);
  }

  /** The field of a key, or else the nearest table round it, unfolded.
   * @type {(key: string) => HTMLElement | null} */
  #reveal(key) {
    const place = this.#placeOf(key);
    for (let fold = place?.closest("details"); fold; fold = fold.parentElement?.closest("details")) {
      fold.open = true;
    }
    return place ?? (key.includes(".") ? this.#reveal(key.slice(0, key.lastIndexOf("."))) : null);
  }

  #mark() {
    document.getElementById("fault")?.remove();
    const marked = this.#root.querySelector("[aria-invalid]");
    ["aria-invalid", "aria-describedby"].forEach((name) => marked?.removeAttribute(name));
    const place = this.#refusal?.key && this.#reveal(this.#refusal.key);
    if (!this.#refusal || !place) {
      return;
    }
    const fault = html("p", { id: "fault" }, sentences(this.#refusal.message.split("\n")[0]));
    const row = place.closest(".row") ?? place.closest(".field");
    if (row) {
      place.setAttribute("aria-invalid", "true");
      place.setAttribute("aria-describedby", "fault");
      row.after(fault);
    } else {
      place.append(fault);
    }
    if (place === document.activeElement) {
      fault.scrollIntoView({ block: "nearest" });
    }
  }
}
