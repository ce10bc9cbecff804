// The page before there is a problem: a blank one, an earlier draft or a shape.

import { all, button, byId, cross, element } from "../dom.js";
import { drafts } from "../storage.js";
import { blank } from "./structure.js";

const MOST_LISTED = 5;

/** `begin` takes a draft's saved state. */
export function showStart(begin) {
  byId("start").hidden = false;
  for (const each of all("[data-blank]")) each.addEventListener("click", () => begin({ form: blank(each.dataset.blank), source: "form" }));
  listDrafts(begin, MOST_LISTED);
}

function listDrafts(begin, most) {
  const saved = drafts.list();
  const row = (draft) => {
    const forget = () => {
      if (confirm(`Delete the draft “${draft.title}”?`)) drafts.remove(draft.id);
      listDrafts(begin, most);
    };
    const time = new Date(draft.time).toLocaleString([], { dateStyle: "medium", timeStyle: "short" });
    const about = element("span", { class: "actions quiet" }, time, cross(`Delete ${draft.title}`, forget));
    return element("li", {}, button(draft.title, () => begin(draft), { class: "plain" }), about);
  };
  const rest = saved.length > most && button("Show older drafts", () => listDrafts(begin, Infinity), { class: "plain" });
  byId("drafts").hidden = !saved.length;
  byId("drafts").querySelector("ul").replaceChildren(...saved.slice(0, most).map(row), ...(rest ? [element("li", {}, rest)] : []));
}
