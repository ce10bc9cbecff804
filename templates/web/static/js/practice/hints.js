// Hints for the next step, each giving away more than the one before.

import { byId, element } from "../dom.js";
import { ask } from "../server.js";
import { attempt, save, working } from "./attempt.js";

const LEVELS = [
  { title: "A nudge", offer: "Give me a hint" },
  { title: "The diagram", offer: "Show the diagram" },
  { title: "The equation", offer: "Show the equation" },
  { title: "The whole step", offer: "Show the whole step" },
];
let levels = [];
let shown = 0;

function show() {
  const box = byId("hints");
  while (box.children.length > shown) box.lastChild.remove();
  for (let index = box.children.length; index < shown; index++) {
    const body = element("div");
    body.innerHTML = levels[index];
    box.append(element("div", { class: "hint" }, element("h3", {}, `Hint ${index + 1} of 4 · ${LEVELS[index].title}`), body));
  }
  byId("hint").textContent = LEVELS[shown]?.offer ?? "Hide the hints";
}

/** Hints stay in sight until the step that they are for is done. */
async function update() {
  const { levels: latest } = await ask("hint", working());
  if (String(latest) !== String(levels)) shown = 0;
  levels = latest;
  show();
}

export const updateHints = async () => shown && update();

export function hideHints() {
  shown = 0;
  show();
}

export async function nextHint() {
  if (shown === LEVELS.length) return hideHints();
  if (!shown) await update();
  if (shown >= levels.length) return;
  shown++;
  attempt.hints++;
  save();
  show();
  for (const part of [byId("hint"), byId("hints").lastChild]) part.scrollIntoView({ block: "nearest" });
}
