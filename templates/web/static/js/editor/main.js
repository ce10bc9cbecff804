// Starts the editor, and connects the draft to the parts of the page.

import { byId } from "../dom.js";
import { drafts } from "../storage.js";
import { moveTo, recalled, remember } from "./address.js";
import { startBoard } from "./board.js";
import { draft } from "./draft.js";
import { showFaults } from "./faults.js";
import { offerToOpen, offerToSend, trouble } from "./files.js";
import { buildForms, reveal, updateForms } from "./forms.js";
import { showStart } from "./start.js";
import { showTab, startTabs } from "./tabs.js";

const area = byId("text");

function showState() {
  if (area.value !== draft.text) area.value = draft.text;
  area.readOnly = !draft.canEditText;
  byId("forms").inert = Boolean(draft.form) && !draft.canEditForm;
  byId("editor").dataset.state = draft.isPending ? "pending" : "settled";
  byId("undo").disabled = !draft.undos.length;
  byId("redo").disabled = !draft.redos.length;
  trouble(draft.error);
}

function onKey(event) {
  const key = (event.ctrlKey || event.metaKey) && event.key.toLowerCase();
  if (!["z", "y"].includes(key) || event.target === area) return;
  event.preventDefault();
  if (key === "y" || event.shiftKey) draft.redo();
  else draft.undo();
}

async function begin(saved) {
  byId("start").hidden = true;
  byId("editor").hidden = false;
  startTabs(showFaults);
  offerToSend();
  draft.on("edit answer", showState);
  draft.on("replace", (event) => buildForms(event.detail?.focus));
  draft.on("replace answer", updateForms);
  draft.on("replace answer", showFaults);
  draft.on("answer", () => remember(draft.id, draft.answer?.packed));
  draft.on("choose", ({ detail }) => {
    if (!detail.isGentle) showTab("forms-tab");
    reveal(detail.key, detail.isGentle);
  });
  area.addEventListener("input", () => draft.type(area.value));
  byId("undo").addEventListener("click", () => draft.undo());
  byId("redo").addEventListener("click", () => draft.redo());
  addEventListener("keydown", onKey);
  addEventListener("beforeunload", (event) => !draft.isSaved && draft.isPending && event.preventDefault());
  const opened = draft.open(saved);
  showState();
  remember(draft.id);
  await opened;
  if (!draft.form) byId("source-tab").click();
  startBoard();
}

offerToOpen((text) => {
  const id = `${draft.id}-${Date.now().toString(36)}`;
  if (!drafts.put(id, { title: "Opened file", text }) && draft.text) return draft.type(text);
  if (byId("editor").hidden) return begin({ id, text });
  moveTo(id);
});

const { text } = JSON.parse(byId("settings").textContent);
const saved = drafts.get(recalled()) ?? (text !== null && { text });
if (saved) begin(saved);
else showStart(begin);
