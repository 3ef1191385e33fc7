// A refusal, with the way to its field or to another try.
import { html } from "../report/dom.js";
import { capitalised } from "../report/format.js";
import { button } from "./controls.js";
import { restated } from "./inches.js";

/** A message of the server, in the chosen unit and without its hints for the command line.
 * @param {string} message */
export const worded = (message) => restated(message).split("\n").map((line) => line
  .replace(/^case:(\d+)/, "line $1").replace(/^case: /, "")
  .replace(/ \(`shaftflex [^)]*\)/g, "")
  .replace(/--set "?[\w.]+=([^\s"]+)"?/g, "$1")
  .replace(/^[a-z]+(?=[ :]|$)/, capitalised)).join("\n");

/**
 * @param {import("./service.js").Refusal} refusal
 * @param {import("./form.js").Form} form
 * @param {() => void} [retry]
 */
export function problem({ message, key }, form, retry) {
  const place = key?.replace(/[._]/g, " ");
  return html("p", { class: "problem", role: "alert" },
    html("span", {}, worded(message)),
    key ? button(`Go to ${place}`, () => form.goTo(key), { class: "link" })
      : retry && button("Try again", retry, { class: "link" }));
}
