// The browser's own storage. Any of it may be refused, full or damaged, and the app must carry on.

const NAME = "riffle";
const MOST_FILES = 30;

/** @typedef {{text: string, time: number}} Entry */

/** @type {Promise<IDBDatabase> | undefined} */
let opened;

function database() {
  opened ??= new Promise((resolve, reject) => {
    const request = indexedDB.open(NAME);
    request.onupgradeneeded = () => request.result.createObjectStore(NAME);
    request.onerror = () => reject(request.error);
    request.onsuccess = () => {
      // Another tab is deleting it, or the user has cleared the site's data.
      request.result.onversionchange = request.result.onclose = () => {
        request.result.close();
        opened = undefined;
      };
      resolve(request.result);
    };
  });
  return opened;
}

/**
 * @param {IDBTransactionMode} mode
 * @param {(store: IDBObjectStore) => void} work
 * @returns {Promise<void>}
 */
async function transact(mode, work) {
  const transaction = (await database()).transaction(NAME, mode);
  return new Promise((resolve, reject) => {
    transaction.oncomplete = () => resolve();
    transaction.onabort = () => reject(transaction.error);
    work(transaction.objectStore(NAME));
  });
}

/** @returns {Promise<[string, string][]>} Names and texts, oldest first. A damaged entry has no text. */
export async function readAll() {
  /** @type {[string, Partial<Entry> | null][]} */
  const found = [];
  await transact("readonly", (store) => {
    const request = store.openCursor();
    request.onsuccess = () => {
      if (request.result) {
        found.push([String(request.result.key), request.result.value]);
        request.result.continue();
      }
    };
  });
  found.sort((a, b) => (Number(a[1]?.time) || 0) - (Number(b[1]?.time) || 0));
  const files = found.filter(([name]) => isFile(name));
  const surplus = new Set(files.slice(0, -MOST_FILES).map(([name]) => name));
  if (surplus.size) await transact("readwrite", (store) => surplus.forEach((name) => store.delete(name)));
  return found
    .filter(([name]) => !surplus.has(name))
    .map(([name, entry]) => [name, typeof entry?.text === "string" ? entry.text : ""]);
}

/** @param {string} name */
export function isFile(name) {
  return /^\d+\|(file|saved)\|/.test(name);
}

/**
 * Writes unless `allowed` refuses what is there now, all in one transaction so that no other tab comes between.
 * @param {string} name
 * @param {string} text
 * @param {(stored: string) => boolean} allowed
 * @returns {Promise<string | null>} The text that was there, if it was refused.
 */
export async function write(name, text, allowed) {
  /** @type {string | null} */
  let other = null;
  /** @type {unknown} */
  let failure;
  await transact("readwrite", (store) => {
    const request = store.get(name);
    request.onsuccess = () => {
      const stored = request.result?.text;
      try {
        if (typeof stored === "string" && !allowed(stored)) other = stored;
        else store.put({ text, time: Date.now() }, name);
      } catch (error) {
        failure = error;
      }
    };
  });
  if (failure) throw failure;
  return other;
}

export async function clear() {
  for (const kind of /** @type {const} */ (["localStorage", "sessionStorage"])) {
    for (const name of small(kind).names()) small(kind).remove(name);
  }
  await transact("readwrite", (store) => store.clear());
}

/**
 * Storage that answers at once, for a tab's own place and for text as it is typed.
 * @param {"localStorage" | "sessionStorage"} kind
 */
export function small(kind) {
  /**
   * @template T
   * @param {(storage: Storage) => T} work
   */
  function attempt(work) {
    try {
      return work(window[kind]);
    } catch {
      return null;
    }
  }
  const prefix = `${NAME}|`;
  return {
    names: () =>
      (attempt(Object.keys) ?? []).filter((name) => name.startsWith(prefix)).map((name) => name.slice(prefix.length)),
    get: (/** @type {string} */ name) => attempt((storage) => JSON.parse(storage.getItem(prefix + name) ?? "null")),
    set: (/** @type {string} */ name, /** @type {unknown} */ value) =>
      attempt((storage) => storage.setItem(prefix + name, JSON.stringify(value))),
    remove: (/** @type {string} */ name) => attempt((storage) => storage.removeItem(prefix + name)),
  };
}
