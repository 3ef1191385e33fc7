// The row of tabs. Only the open one is on the page, so only it holds plots.
import { button, byId } from "./controls.js";

export class Tabs {
  #tabs;
  #buttons;
  #open = 0;

  /** @param {Tab[]} tabs */
  constructor(tabs) {
    this.#tabs = tabs;
    this.#buttons = tabs.map(({ name }, i) => button(name, () => this.open(name),
      { role: "tab", id: `tab-${i}`, "aria-controls": "panel" }));
    byId("tabs").append(...this.#buttons);
    // Opening a tab can start slow work, so the arrows only move the focus.
    byId("tabs").addEventListener("keydown", ({ key, target }) => {
      const at = this.#buttons.indexOf(/** @type {HTMLElement} */ (target));
      const next = { ArrowLeft: at - 1, ArrowRight: at + 1, Home: 0, End: -1 }[key];
      if (next !== undefined) {
        this.#buttons.at(next % tabs.length)?.focus();
      }
    });
    this.open(tabs[0].name);
  }

  /** @param {string} name */
  open(name) {
    this.#tabs[this.#open].leave();
    this.#open = this.#tabs.findIndex((tab) => tab.name === name);
    this.#buttons.forEach((each, i) => {
      each.setAttribute("aria-selected", String(i === this.#open));
      each.tabIndex = i === this.#open ? 0 : -1;
    });
    byId("panel").setAttribute("aria-labelledby", `tab-${this.#open}`);
    byId("panel").replaceChildren(this.#tabs[this.#open].root);
    this.#tabs[this.#open].enter();
  }

  /** Opens a tab on the user's behalf. @param {string} name */
  goTo(name) {
    this.open(name);
    this.#buttons[this.#open].focus();
  }

  redraw() {
    const { scrollTop } = byId("panel");
    this.open(this.#tabs[this.#open].name);
    byId("panel").scrollTop = scrollTop;
  }
}
