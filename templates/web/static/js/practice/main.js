// Starts the practice page, and has the working marked whenever it changes.

import { all, byId } from "../dom.js";
import { ask } from "../server.js";
import { attempts } from "../storage.js";
import { attempt, save, working } from "./attempt.js";
import { hideHints, nextHint, updateHints } from "./hints.js";
import { showLines, showUnmarked, showVerdicts } from "./lines.js";

const next = byId("next");

async function reporting(action) {
  try {
    await action();
    byId("trouble").hidden = true;
  } catch (error) {
    Object.assign(byId("trouble"), { textContent: error.message, hidden: false });
  }
}

function showProgress(reached) {
  all(".reached").forEach((tick, index) => (tick.hidden = !reached[index]));
  const isDone = reached.length > 0 && reached.every(Boolean);
  byId("tally").textContent = reached.length > 1 && !isDone ? `${reached.filter(Boolean).length} of ${reached.length} parts done` : "";
  attempt.done ||= isDone;
  byId("finished").hidden = !isDone;
  byId("hint").hidden = isDone;
  byId("score").textContent = attempt.hints ? `You used ${attempt.hints} hint${attempt.hints > 1 ? "s" : ""}.` : "You needed no hints.";
  if (isDone) byId("spoken").append(" That is every part done.");
}

// The whole working goes each time, since mending one line can change the verdict on those below it.
function check(changed) {
  showLines(check);
  byId("restart").hidden = !attempt.lines.length;
  return reporting(async () => {
    const sent = working();
    save();
    const answer = await ask("mark", sent).catch((error) => {
      showUnmarked();
      throw error;
    });
    if (JSON.stringify(sent.lines) !== JSON.stringify(attempt.lines)) return;
    showVerdicts(answer.lines, changed);
    showProgress(answer.reached);
    save();
    if (document.activeElement === next) next.scrollIntoView({ block: "nearest" });
    await updateHints();
  });
}

function write(lines) {
  attempt.lines.push(...lines.map((line) => line.trim()).filter(Boolean));
  attempt.next = next.value = "";
  check(attempt.lines.length - 1);
}

byId("writing").addEventListener("submit", (event) => {
  event.preventDefault();
  next.focus();
  write([next.value]);
});
next.addEventListener("input", () => {
  attempt.next = next.value;
  save();
});
next.addEventListener("paste", (event) => {
  const text = event.clipboardData.getData("text");
  if (!text.trim().includes("\n")) return;
  event.preventDefault();
  write((next.value.slice(0, next.selectionStart) + text + next.value.slice(next.selectionEnd)).split("\n"));
});
byId("hint").addEventListener("click", async ({ target }) => {
  // On a slow server, a second click would give away a hint that was not asked for.
  if (target.ariaBusy === "true") return;
  target.ariaBusy = "true";
  await reporting(nextHint);
  target.ariaBusy = "false";
});
byId("restart").addEventListener("click", () => {
  if (!confirm("Clear your working for this problem?")) return;
  Object.assign(attempt, { lines: [], hints: 0 });
  hideHints();
  check();
});

// Someone who has never written a line is shown how.
byId("manner").open = !attempts.list().some((each) => each.lines.length);
next.value = attempt.next;
if (attempt.lines.length) check();
