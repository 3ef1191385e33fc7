// Solves the case as it is edited: by beam theory at once, and by finite elements after a pause.
import { asRefusal, ask, solve } from "./service.js";

const pauseMs = 450;

export class Live {
  /** The latest result, which may be of an earlier revision.
   * @type {(RunResult & {figures?: RunFigures}) | undefined} */
  result;
  /** Why the present revision has no result, or none by finite elements.
   * @type {import("./service.js").Refusal | undefined} */
  refusal;
  /** Of the finite elements, while they are awaited. @type {Progress | undefined} */
  progress;

  #draft;
  #solved = 0;
  #asking = false;
  #withFigures = false;
  #timer = 0;
  #work = new AbortController();
  /** @type {(() => void)[]} */
  #listeners = [];

  /** @param {import("./draft.js").Draft} draft */
  constructor(draft) {
    this.#draft = draft;
    draft.listen((change) => change !== "read" && this.#restart(change === "typed"));
  }

  /** @param {() => void} listener */
  listen(listener) {
    this.#listeners.push(listener);
  }

  /** Whether `result` is of the case as it now stands. */
  get current() {
    return this.result !== undefined && this.#solved === this.#draft.revision;
  }

  /** The 3D figures are large, so they are fetched only while they are looked at.
   * @param {boolean} wanted */
  wantFigures(wanted) {
    const missing = wanted && !this.#withFigures && this.current && !this.result?.figures;
    this.#withFigures = wanted;
    if (missing) {
      this.#refine();
    }
  }

  cancel() {
    clearTimeout(this.#timer);
    this.#work.abort();
    this.progress = undefined;
    this.#tell();
  }

  retry() {
    return this.current ? this.#refine() : this.#restart(false);
  }

  /** @param {boolean} typing */
  #restart(typing) {
    this.refusal = undefined;
    this.cancel();
    // A STEP file is read anew for each request, which is too slow for every keystroke.
    const wait = typing && this.#draft.part ? pauseMs : 0;
    this.#timer = setTimeout(() => this.#estimate(typing ? pauseMs - wait : 0), wait);
  }

  /** One request at a time: edits made meanwhile share the next. @param {number} pause */
  async #estimate(pause) {
    if (this.#asking) {
      return;
    }
    const { revision, request } = this.#draft;
    this.#asking = true;
    const answer = await ask("run", { ...request, model: "beam" }).catch(asRefusal);
    this.#asking = false;
    if (revision !== this.#draft.revision) {
      this.#restart(true);
      return;
    }
    clearTimeout(this.#timer);
    if (answer instanceof Error) {
      // Half a number is often wrong; that is said only once typing pauses.
      this.#timer = setTimeout(() => this.#refuse(answer), pause);
    } else {
      this.result = answer;
      this.#solved = revision;
      this.progress = { stage: "" };
      this.#timer = setTimeout(() => this.#refine(), pause);
      this.#draft.read(answer.case);
      this.#tell();
    }
  }

  async #refine() {
    clearTimeout(this.#timer);
    this.#work.abort();
    const { signal } = this.#work = new AbortController();
    /** @param {Progress} progress */
    const report = (progress) => {
      this.progress = progress;
      this.#tell();
    };
    this.refusal = undefined;
    report({ stage: "" });
    const answer = await solve("run", { ...this.#draft.request, figures: this.#withFigures },
      signal, report).catch(asRefusal);
    if (signal.aborted) {
      return;
    }
    this.progress = undefined;
    if (answer instanceof Error) {
      this.#refuse(answer);
    } else {
      this.result = answer;
      this.#tell();
    }
  }

  /** @param {unknown} error */
  #refuse(error) {
    this.refusal = asRefusal(error);
    this.#tell();
  }

  #tell() {
    this.#listeners.forEach((listener) => listener());
  }
}
