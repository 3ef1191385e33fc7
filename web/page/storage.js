// What outlives a reload. A browser may refuse to store it, and the page works all the same.

/** Each tab finds its own value again, and a new tab the latest.
 * @type {(name: string, value: unknown) => void} */
export function remember(name, value) {
  try {
    sessionStorage.setItem(name, JSON.stringify(value));
    localStorage.setItem(name, JSON.stringify(value));
  } catch (error) {
    console.warn(error);
  }
}

/** @param {string} name */
export function recall(name) {
  try {
    return JSON.parse(sessionStorage.getItem(name) ?? localStorage.getItem(name) ?? "null");
  } catch {
    return null;
  }
}

/** @type {<T>(request: IDBRequest<T>) => Promise<T>} */
const outcome = (request) => new Promise((resolve, reject) => {
  request.onsuccess = () => resolve(request.result);
  request.onerror = () => reject(request.error);
});

/** A STEP file is too large for localStorage. */
async function uploads() {
  const opening = indexedDB.open("shaftflex");
  opening.onupgradeneeded = () => opening.result.createObjectStore("uploads");
  return (await outcome(opening)).transaction("uploads", "readwrite").objectStore("uploads");
}

/** @param {Upload} part */
export const rememberPart = (part) =>
  uploads().then((store) => outcome(store.put(part, "part"))).catch(console.warn);

/** @returns {Promise<Upload | undefined>} */
export const recallPart = () =>
  uploads().then((store) => outcome(store.get("part"))).catch(() => undefined);
