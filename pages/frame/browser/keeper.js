// Keeps the session's records in the browser, and hands them to each new session. See keeper.py for the other end.

import { closeMenuOnceUsed, foldSidebar } from "./screen.js";
import * as store from "./store.js";
import { keepOneEntryForEachPage, onReconnecting } from "./streamlit.js";
import { explainTerms } from "./terms.js";
import { drafts, dropDrafts, dropSentDrafts, watchTyping } from "./typing.js";

/**
 * @typedef {import("./typing.js").Page & {
 *   visit: string, restored: boolean, forget: number, mostBytes: number, presenting: boolean,
 *   digests: Record<string, string>, texts: Record<string, string>
 * }} Data
 * @typedef {{data: Data, setTriggerValue: (name: string, value: unknown) => void}} Component
 */

const tabStorage = store.small("sessionStorage");
const otherTabs = new BroadcastChannel("riffle");
/** @type {Map<string, {text: string, digest: string}>} This tab's records, which outlive a lost connection. */
const held = new Map();
/** @type {Map<string, string>} Each record as this tab last saw it in the store. */
const seen = new Map();
/** @type {Component} */
let latest;
/** @type {object | null} What a new session is sent, until it says that it has it. */
let greeting = null;
let queue = Promise.resolve();
let [visit, forgotten, trouble] = ["", 0, ""];

// Streamlit may have dropped the fragment from the address by now.
let exercise = exerciseIn(location.href) || exerciseIn(performance.getEntriesByType("navigation")[0]?.name ?? "");

const isPlace = (/** @type {string} */ name) => name.endsWith("|place|");
const send = (/** @type {object} */ message) => latest.setTriggerValue("message", { ...message, visit });

/** @param {Component} component */
export default function (component) {
  const isFirst = !latest;
  latest = component;
  if (isFirst) listen();
  const { data } = component;
  foldSidebar(data.presenting);
  queue = queue.then(() => keep(data)).catch(() => report("refused"));
}

/** @param {string} address */
function exerciseIn(address) {
  return address.match(/#exercise=.*/)?.[0] ?? "";
}

function listen() {
  keepOneEntryForEachPage();
  closeMenuOnceUsed();
  explainTerms();
  watchTyping(() => latest.data);
  addEventListener("hashchange", ({ newURL }) => exerciseIn(newURL) && send({ exercise: exerciseIn(newURL) }));
  onReconnecting(() => send({}));
  otherTabs.onmessage = () => {
    queue = new Promise(() => {}); // another tab has forgotten everything, so write no more
    tabStorage.remove("place");
    location.replace(new URL("../..", import.meta.url)); // Start, since some pages begin work by themselves
  };
  for (const kind of ["change", "drop"]) document.addEventListener(kind, refuseOversized, true);
}

/**
 * Streamlit would show only a red icon.
 * @param {Event} event
 */
function refuseOversized(event) {
  const source = event instanceof DragEvent ? event.dataTransfer : event.target;
  const files = source instanceof DataTransfer || source instanceof HTMLInputElement ? source.files : null;
  if (files?.[0] && files[0].size > latest.data.mostBytes) send({ oversized: files[0].name });
}

/** @param {Data} data */
async function keep(data) {
  if (data.visit !== visit) {
    [visit, forgotten, trouble] = [data.visit, data.forget, ""];
    greeting = await greet();
  }
  if (greeting && !data.restored) return send(greeting);
  if (greeting) dropDrafts();
  greeting = null;
  if (data.forget !== forgotten) await forget(data.forget);
  dropSentDrafts(data);
  await save(data);
}

/** @returns {Promise<object | null>} Null if there is nothing to hand over. */
async function greet() {
  const stored = await store.readAll().catch(() => {
    trouble = "refused";
    return [];
  });
  for (const [name, text] of stored) if (!held.has(name)) seen.set(name, text);
  const records = new Map(stored);
  for (const [name, { text }] of held) if (!isPlace(name)) records.set(name, text);
  const place = [...held].find(([name]) => isPlace(name));
  const own = place ? [place[0], place[1].text] : tabStorage.get("place");
  held.clear();
  const message = { records: [...records], own, drafts: drafts(), trouble, exercise };
  exercise = "";
  return message.exercise || records.size || own || message.drafts.length || trouble ? message : null;
}

/** @param {number} count */
async function forget(count) {
  forgotten = count;
  otherTabs.postMessage("forget");
  held.clear();
  seen.clear();
  dropDrafts();
  await store.clear();
}

/** @param {Data} data */
async function save(data) {
  const changed = Object.keys(data.digests).filter((name) => held.get(name)?.digest !== data.digests[name]);
  const wanted = changed.filter((name) => !(name in data.texts));
  const arrived = changed.filter((name) => name in data.texts);
  for (const name of arrived) {
    held.set(name, { text: data.texts[name], digest: data.digests[name] });
    if (isPlace(name)) tabStorage.set("place", [name, data.texts[name]]);
  }
  const conflicts = [];
  let failure = "";
  // The place goes with any work, but is not worth keeping alone. Files go last, as they may not fit.
  const names = [...held.keys()].filter((name) => arrived.includes(name) || (isPlace(name) && arrived.length));
  for (const name of names.sort((a, b) => Number(store.isFile(a)) - Number(store.isFile(b)))) {
    const [text, base] = [held.get(name)?.text ?? "", seen.get(name)];
    if (isPlace(name) ? held.size < 2 : text === base) continue;
    try {
      // An analysis that another tab has changed goes to the server, to be merged with this tab's.
      const isAnalysis = name.includes("|analysis|");
      const other = await store.write(name, text, (stored) => !isAnalysis || stored === base || stored === text);
      seen.set(name, other ?? text);
      if (other !== null) {
        conflicts.push([name, other, base ?? null]);
        held.set(name, { text, digest: "" });
      }
    } catch (error) {
      const isFull = error instanceof DOMException && error.name === "QuotaExceededError";
      failure ||= !isFull ? "refused" : store.isFile(name) ? "file" : "full";
    }
  }
  const news = failure && failure !== trouble ? { trouble: (trouble = failure) } : null;
  if (wanted.length || conflicts.length || news) send({ wanted, conflicts, ...news });
}

/** @param {string} kind */
function report(kind) {
  if (kind !== trouble) send({ trouble: (trouble = kind) });
}
