// A refusal, with the way to its field or to another try.
import { html } from "../../postprocess/report/dom.js";
import { capitalised } from "../../postprocess/report/format.js";
import { button } from "./controls.js";
import { restated } from "./inches.js";
import { labelOf } from "./layout.js";

/**
 * @param {import("./service.js").Refusal} refusal
 * @param {import("./form.js").Form} form
 * @param {() => void} [retry]
 */
export function problem({ message, key }, form, retry) {
  const place = key?.split(".").map(labelOf).join(" ").toLowerCase();
  return html("p", { class: "problem", role: "alert" },
    html("span", {}, capitalised(restated(message.replace(/^case(:\d+)?: /, "")))),
    key ? button(`Go to ${place}`, () => form.goTo(key), { class: "link" })
      : retry && button("Try again", retry, { class: "link" }));
}
