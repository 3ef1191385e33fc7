// Files from and to the user's machine.
import { html } from "../report/dom.js";

/** The server has tighter limits. This one keeps the page from hanging on a file first. */
const mostMegabytes = 100;

/** @param {File} file */
function checkSize({ size }) {
  if (size > mostMegabytes * 2 ** 20) {
    throw new Error(`it is larger than ${mostMegabytes} MiB`);
  }
}

/** @type {(file: File) => Promise<Upload>} */
export const toUpload = (file) => new Promise((resolve, reject) => {
  checkSize(file);
  const reader = new FileReader();
  reader.onload = () =>
    resolve({ name: file.name, base64: String(reader.result).split(";base64,")[1] ?? "" });
  reader.onerror = () => reject(reader.error);
  reader.readAsDataURL(file);
});

/** Unicode, or else Windows-1252, as on the command line. @param {File} file */
export async function readText(file) {
  checkSize(file);
  const bytes = new Uint8Array(await file.arrayBuffer());
  const encoding = bytes[0] === 0xff || bytes[1] === 0 ? "utf-16le"
    : bytes[0] === 0xfe || bytes[0] === 0 ? "utf-16be" : "utf-8";
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    return new TextDecoder("windows-1252").decode(bytes);
  }
}

/** The letters and digits of a title, fit for the name of a file. @param {string} [title] */
export const fileStem = (title = "") =>
  title.toLowerCase().match(/[\p{L}\p{N}]+/gu)?.join("-").slice(0, 50) ?? "shaft";

/** @type {(contents: Blob, name: string) => void} */
export function save(contents, name) {
  const href = URL.createObjectURL(new Blob([contents], { type: "application/octet-stream" }));
  html("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
