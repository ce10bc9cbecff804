// Ties a draft to this tab. The address holds the problem, and the history entry names the draft, which may be
// a keystroke ahead.

/** A longer address may be refused by a proxy, and then a reload would fail. */
const LONGEST_ADDRESS = 6000;
const LAST_SHOWN = "tutor.last-shown-draft";
let shown = "";
let isReplaced = false;

export function remember(id, packed = "") {
  // A late answer must not write its draft over the entry that has taken its place.
  if (isReplaced) return;
  shown = id;
  try {
    history.replaceState({ draft: id }, "", packed && packed.length < LONGEST_ADDRESS ? `edit?p=${packed}` : location.href);
  } catch {
    // Safari allows only so many changes of address a minute.
  }
}

/** The draft that this page is to show, if any. */
export function recalled() {
  if (history.state?.draft) return history.state.draft;
  // Chromium drops the entry's state if the address changes while a reload is under way.
  const isReload = performance.getEntriesByType("navigation")[0]?.type === "reload";
  try {
    return isReload ? sessionStorage.getItem(LAST_SHOWN) : null;
  } catch {
    return null;
  }
}

/** Shows another draft, and leaves this one to go back to. */
export function moveTo(id) {
  history.pushState({ draft: id }, "", "edit");
  followHistory();
}

function followHistory() {
  shown = history.state?.draft ?? "";
  isReplaced = true;
  location.reload();
}

addEventListener("popstate", followHistory);
addEventListener("pagehide", () => {
  try {
    sessionStorage.setItem(LAST_SHOWN, shown);
  } catch {
    // The browser keeps nothing, and so has no draft to find either.
  }
});
