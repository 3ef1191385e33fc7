// Small pieces that all parts of the page use.
import { html } from "../report/dom.js";

/** An element of index.html. @param {string} id */
export const byId = (id) => /** @type {HTMLElement} */ (document.getElementById(id));

/** @type {(text: string, act: () => unknown, attributes?: Record<string, string>) => HTMLElement} */
export function button(text, act, attributes = {}) {
  const made = html("button", { type: "button", ...attributes }, text);
  made.addEventListener("click", act);
  return made;
}

/** @type {(place: Element, ...children: Child[]) => void} */
export const refill = (place, ...children) =>
  place.replaceChildren(...children.flatMap((child) => child || []));

/** A bar with its stage and a button. It is updated in place, so the button can be hit.
 * @param {() => void} cancel */
export function progressBar(cancel) {
  const bar = html("progress", { "aria-label": "Progress" });
  const words = html("span", { class: "stage" });
  return {
    root: html("span", { class: "working" }, bar, words, button("Cancel", cancel, { class: "link" })),
    /** @param {Progress} progress */
    update({ stage, fraction }) {
      words.textContent = stage;
      if (fraction) {
        bar.setAttribute("value", String(fraction));
      } else {
        bar.removeAttribute("value");
      }
    },
  };
}

/** A line under the top bar, which stays until it is closed or taken away.
 * @type {(kind: string, ...children: Child[]) => HTMLElement} */
export function notice(kind, ...children) {
  const line = html("p", { class: kind, role: kind === "problem" ? "alert" : "status" }, ...children);
  if (kind === "problem") {
    line.append(button("Close", () => line.remove(), { class: "link" }));
  }
  byId("notices").append(line);
  return line;
}

export function clearNotices() {
  byId("notices").querySelectorAll(".problem").forEach((line) => line.remove());
}
