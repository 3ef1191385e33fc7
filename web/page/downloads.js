// The files of a result, and the menu that offers them.
import { html } from "../report/dom.js";
import { button, byId, clearNotices, notice, progressBar } from "./controls.js";
import { fileStem, save } from "./files.js";
import { worded } from "./problem.js";
import { asRefusal, work } from "./service.js";

/**
 * Has the server write one file of a command's results, and saves it under the case's title.
 * @param {string} command
 * @param {{case: Case}} request
 * @param {string} file
 */
export async function download(command, request, file) {
  const stop = new AbortController();
  const name = [fileStem(request.case.title), command, file]
    .filter((part) => part !== command || (file === "report.html" && command !== "run")).join("-");
  const progress = progressBar(() => stop.abort());
  clearNotices();
  const busy = notice("slow", `Preparing ${name}`, progress.root);
  try {
    save(await work(command, { ...request, download: file }, stop.signal, progress.update), name);
  } catch (error) {
    if (!stop.signal.aborted) {
      notice("problem", `Could not make ${name}. ${worded(asRefusal(error))}`);
    }
  } finally {
    busy.remove();
  }
}

/** @param {import("./draft.js").Draft} draft @param {() => void} openProgram */
export function offerDownloads(draft, openProgram) {
  const menu = /** @type {HTMLDetailsElement} */ (byId("downloads"));
  const summary = /** @type {HTMLElement} */ (menu.firstElementChild);
  const close = () => {
    menu.open = false;
    summary.focus();
  };
  /** @type {(name: string, what: string, act: () => unknown) => HTMLElement} */
  const item = (name, what, act) => {
    const made = button(name, () => {
      close();
      act();
    });
    made.append(html("small", {}, what));
    return made;
  };
  /** Only the ParaView files need more than one frame. @param {string} file */
  const ofRun = (file) => () =>
    download("run", { ...draft.request, ...(file !== "results.zip" && { frames: 1 }) }, file);
  menu.lastElementChild?.append(
    item("Case", "TOML, to open here or on the command line",
      () => download("check", draft.request, "case.toml")),
    item("Report", "One HTML file, to print or send", ofRun("report.html")),
    item("Table", "CSV, a row for each tool position", ofRun("stations.csv")),
    item("ParaView files", "A zip of all the results", ofRun("results.zip")),
    item("Corrected program…", "A new finishing pass, or your own program", openProgram));
  menu.addEventListener("keydown", ({ key }) => key === "Escape" && close());
  for (const type of ["pointerdown", "focusin"]) {
    document.addEventListener(type, ({ target }) => {
      menu.open &&= menu.contains(/** @type {Node} */ (target));
    });
  }
}
