// A refusal, with the way to its field or to another try.
import { html } from "../report/dom.js";
import { capitalised } from "../report/format.js";
import { button } from "./controls.js";
import { restated } from "./inches.js";

/** Each line as a sentence, in the chosen unit. A key's name keeps its small letter.
 * @param {string} text */
export const sentences = (text) => restated(text).replace(/^[a-z]+(?=[ :,]|$)/gm, capitalised);

/** With where the fault lies. @param {import("./service.js").Refusal} refusal */
export const worded = ({ places, message }) =>
  sentences(places.length > 0 ? `${places.join(", ")}: ${message}` : message);

/**
 * @param {import("./service.js").Refusal} refusal
 * @param {import("./form.js").Form} form
 * @param {() => void} [retry]
 */
export function problem(refusal, form, retry) {
  const { key } = refusal;
  const place = key?.replace(/[._]/g, " ");
  return html("p", { class: "problem", role: "alert" },
    html("span", {}, worded(refusal)),
    key ? button(`Go to ${place}`, () => form.goTo(key), { class: "link" })
      : retry && button("Try again", retry, { class: "link" }));
}
