// Requests to the server that served this page.
import { byId } from "./controls.js";

/** Cancelling a running job restarts its worker, so a job gets this long to end by itself. */
const graceMs = 700;

/** What the server would not or could not do. */
export class Refusal extends Error {
  /** @param {string} cause @param {Partial<ErrorDetail>} [detail] the rest that the server said */
  constructor(cause, { remedy, key, table, file, line } = {}) {
    super(remedy ? `${cause}; ${remedy}` : cause);
    /** Of the case, if one is to blame. */
    this.key = key;
    const text = file === "case" ? "" : file;
    /** Where the fault lies, from the file inwards. */
    this.places = [text, line && `line ${line}`, table].filter(Boolean);
  }
}

/** @param {unknown} error */
export const asRefusal = (error) => (error instanceof Refusal
  ? error : new Refusal(error instanceof Error ? error.message : String(error)));

/** @type {(ms: number) => Promise<void>} */
const sleep = (ms) => new Promise((wake) => setTimeout(wake, ms));

let token = sessionStorage.getItem("token") ?? "";

/** @param {string} given */
function keepToken(given) {
  token = given;
  sessionStorage.setItem("token", token);
}

/** Takes the token from the address, so that it stays out of bookmarks. */
export function takeToken() {
  const given = /^#token=(.+)/.exec(location.hash);
  if (given) {
    keepToken(given[1].replace(/(%[\da-f]{2})+/gi, decodeURIComponent));
    history.replaceState(null, "", location.pathname);
  }
}

/** @returns {Promise<void>} */
function askForToken() {
  const dialog = /** @type {HTMLDialogElement} */ (byId("token"));
  const input = /** @type {HTMLInputElement} */ (dialog.querySelector("input"));
  if (!dialog.open) {
    input.value = "";
    input.placeholder = token ? "That one was refused" : "";
    dialog.showModal();
  }
  return new Promise((done) => dialog.addEventListener("close", () => {
    keepToken(input.value.replace(/[^ -~]/g, "").trim());
    done();
  }, { once: true }));
}

/** @type {(method: string, path: string, body?: object) => Promise<Response>} */
async function call(method, path, body) {
  for (let waits = 0; ;) {
    const response = await fetch(path, {
      method,
      body: body && JSON.stringify(body),
      keepalive: method === "DELETE",
      headers: {
        ...(body && { "Content-Type": "application/json" }),
        ...(token && { Authorization: `Bearer ${token}` }),
      },
    }).catch(() => {
      throw new Refusal("the server does not answer; is `shaftflex serve` still running?");
    });
    if (response.ok) {
      return response;
    }
    if (response.status === 401) {
      await askForToken();
    } else if (response.status === 429 && waits < 3) {
      await sleep(500 * ++waits);
    } else {
      const { error } = await response.json().catch(() => ({}));
      throw new Refusal(error?.cause ?? `the server answered ${response.status}`, error);
    }
  }
}

/** @returns {Promise<Schema>} */
export const fetchSchema = async () =>
  (await (await call("GET", "openapi.json")).json()).components.schemas.Case;

/** For quick work. @type {(command: string, body: object) => Promise<any>} */
export const ask = async (command, body) => (await call("POST", `v1/${command}`, body)).json();

/** @type {Set<string>} */
const jobs = new Set();

/** @param {string} path */
function forget(path) {
  if (jobs.delete(path)) {
    call("DELETE", path).catch(() => {}); // The server drops old jobs anyway.
  }
}

window.addEventListener("pagehide", () => jobs.forEach(forget));

/**
 * For long work. Once `signal` is aborted, there is no more progress and no answer.
 * @param {string} command
 * @param {object} body
 * @param {AbortSignal} signal
 * @param {(progress: Progress) => void} report
 */
export async function work(command, body, signal, report) {
  const path = `v1/jobs/${(await (await call("POST", `v1/jobs/${command}`, body)).json()).id}`;
  const started = performance.now();
  jobs.add(path);
  let state = "running";
  try {
    for (let pause = 30; state !== "finished"; pause = Math.min(1.3 * pause, 200)) {
      await sleep(pause);
      signal.throwIfAborted();
      const status = await (await call("GET", path)).json();
      signal.throwIfAborted();
      state = status.state;
      report(state === "queued" ? { stage: "waiting for a worker" } : status);
    }
    const answer = await (await call("GET", `${path}/result`)).blob();
    signal.throwIfAborted();
    return answer;
  } finally {
    setTimeout(forget, state === "running" ? started + graceMs - performance.now() : 0, path);
  }
}

/** @type {(...request: Parameters<typeof work>) => Promise<any>} */
export async function solve(command, body, signal, report) {
  const text = await (await work(command, body, signal, report)).text();
  signal.throwIfAborted();
  return JSON.parse(text);
}
