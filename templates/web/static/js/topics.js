// Shows this browser's progress on the page of topics.

import { all, byId, element } from "./dom.js";
import { attempts } from "./storage.js";

const MOST_LISTED = 15;

function show() {
  const tried = attempts.list();
  for (const row of all("[data-topic]")) {
    const solved = tried.filter((attempt) => attempt.done && attempt.topic === row.dataset.topic).length;
    row.querySelector(".tally").textContent = solved ? `${solved} solved` : "";
  }
  const rows = tried.slice(0, MOST_LISTED).map((attempt) =>
    element(
      "li",
      {},
      element("a", { href: `practice?p=${attempt.id}` }, attempt.title),
      element("span", { class: "quiet" }, `${attempt.done ? "Solved" : "Unfinished"} · ${new Date(attempt.time).toLocaleDateString()}`),
    ),
  );
  byId("history").hidden = !rows.length;
  byId("history").querySelector("ul").replaceChildren(...rows);
}

byId("forget").addEventListener("click", () => {
  if (!confirm("Forget all your working and progress in this browser?")) return;
  for (const attempt of attempts.list()) attempts.remove(attempt.id);
  show();
});
addEventListener("pageshow", show);
