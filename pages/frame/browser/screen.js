// The sidebar gets out of the way: in a presentation, and on a phone once it has been used.

import { small } from "./store.js";
import { PAGE_LINKS, setSidebar } from "./streamlit.js";

const storage = small("localStorage");
let wasPresenting = false;

/** @param {boolean} isPresenting */
export function foldSidebar(isPresenting) {
  // Streamlit remembers a folded sidebar, so one that a presentation folded must be opened again.
  if (isPresenting && !wasPresenting && setSidebar(false)) storage.set("folded", true);
  if (!isPresenting && storage.get("folded")) {
    storage.remove("folded");
    setSidebar(true);
  }
  wasPresenting = isPresenting;
}

export function closeMenuOnceUsed() {
  document.addEventListener("click", ({ target }) => {
    const isLink = target instanceof Element && target.closest(PAGE_LINKS);
    if (isLink && (wasPresenting || innerWidth <= 768)) setSidebar(false);
  });
}
