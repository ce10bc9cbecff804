// Puts each fault beside its field, and the state of the whole problem under the drawing.

import { all, button, byId, element } from "../dom.js";
import { choose } from "./controls.js";
import { draft } from "./draft.js";
import { withKey } from "./forms.js";
import { members, rows } from "./structure.js";

const isInText = () => !byId("source").hidden;

/** Advice on what to type in the file means nothing to someone who is using the forms. */
const wording = ({ cause, fix }) => (isInText() || !/ = |[[{]|\bfile\b/.test(fix) ? `${cause} ${fix}`.trim() : cause);

function nearestField(key) {
  for (; key; key = key.slice(0, Math.max(key.lastIndexOf("."), 0))) if (withKey(key)) return withKey(key);
  return null;
}

/** Until there is a structure, a fault would only scold someone who has not had the time to draw one. */
function nextStep(form) {
  if (!form || isInText() || form.other) return "";
  if (rows(form, "joints").length < 2) return form.kind === "beam" ? "Start by marking the two ends of the beam." : "Start by drawing a member.";
  return members(form).length ? "" : "Now join the joints with members.";
}

export function showFaults() {
  const panel = byId("forms");
  for (const note of all(".fault", panel)) note.remove();
  for (const field of all("[aria-invalid]", panel)) for (const name of ["aria-invalid", "aria-describedby"]) field.removeAttribute(name);
  if (!draft.answer) return;
  const step = nextStep(draft.form);
  const faults = step || draft.isPending ? [] : draft.answer.faults;
  const warnings = draft.isPending ? [] : draft.answer.warnings;
  [...faults, ...warnings].forEach((fault, index) => beside(fault, `fault-${index}`, index >= faults.length));
  if (draft.isPending) return;
  const notices = faults.map((fault) => notice("bad", fault));
  if (!faults.length) notices.push(step ? plain("", step) : verdict(draft.form, draft.answer.stability));
  byId("status").replaceChildren(...notices, ...warnings.map((fault) => notice("warning", fault)));
}

function beside(fault, id, isWarning) {
  const field = nearestField(fault.field);
  if (!field) return;
  const note = element("p", { id, class: isWarning ? "fault warning" : "fault" }, wording(fault));
  (field.closest(".entry") ?? field).append(note);
  field.closest("details")?.setAttribute("open", "");
  if (isWarning || !field.matches("input, select, textarea")) return;
  field.setAttribute("aria-invalid", "true");
  field.setAttribute("aria-describedby", id);
}

const plain = (tone, ...words) => element("p", { class: `notice ${tone}` }, words);

function notice(tone, fault) {
  const key = !isInText() && nearestField(fault.field)?.dataset.key;
  const show = key ? () => choose(key) : fault.line && (() => showLine(fault.line));
  const where = fault.line && !key ? `Line ${fault.line}: ` : "";
  return plain(tone, where, wording(fault), show && button("Show me", show, { class: "plain" }));
}

function showLine(number) {
  byId("source-tab").click();
  const area = byId("text");
  const lines = area.value.split("\n");
  const start = lines.slice(0, number - 1).reduce((sum, line) => sum + line.length + 1, 0);
  area.focus();
  area.setSelectionRange(start, start + (lines[number - 1]?.length ?? 0));
  area.scrollTop = (area.scrollHeight * (number - 4)) / lines.length;
}

function verdict(form, { stable, degree }) {
  if (!rows(form, "supports").length) return plain("", "Now give it supports.");
  if (!stable) return plain("warning", "It is unstable as it stands. Add a support or a member, or press Solve to see how it moves.");
  const words = degree ? `Stable, and indeterminate to degree ${degree}.` : "Stable and statically determinate.";
  const asked = rows(form, "questions").map((question) => question.find);
  const needsLoads = !asked.length || asked.some((find) => !["determinacy", "influence_line"].includes(find));
  return plain("good", words, needsLoads && !rows(form, "loads").length && " It has no loads yet.");
}
