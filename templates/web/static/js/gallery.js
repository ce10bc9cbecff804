// Marks the problems that have been solved in this browser.

import { all, element } from "./dom.js";
import { attempts } from "./storage.js";

for (const card of all("[data-problem]")) {
  if (attempts.get(card.dataset.problem)?.done) card.append(element("span", { class: "badge" }, "Solved"));
}
