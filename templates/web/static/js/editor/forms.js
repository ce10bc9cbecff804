// Builds the forms from the draft, leaving the cursor and the open groups as they were.

import { all, byId, element } from "../dom.js";
import { draft } from "./draft.js";
import { loadsForm } from "./form_loads.js";
import { markUnsuitableMethods, questionsForm } from "./form_questions.js";
import { displayForm, headForm, stiffnessForm, symbolsForm } from "./form_settings.js";
import { jointsForm, membersForm, supportsForm } from "./form_structure.js";

const panel = byId("forms");
const CONTROLS = "input, select, textarea";
let reactions = "";

export const withKey = (key) => panel.querySelector(`[data-key="${CSS.escape(key)}"]`);

function groups(form) {
  const members = membersForm(form);
  const isBeam = form.kind === "beam";
  return [
    headForm(form),
    jointsForm(form),
    ...(isBeam ? [] : [members.whole()]),
    supportsForm(form),
    loadsForm(form),
    questionsForm(form),
    stiffnessForm(form, isBeam ? members : null),
    symbolsForm(form),
    displayForm(form),
  ];
}

export function buildForms(focus) {
  const active = panel.contains(document.activeElement) ? document.activeElement : null;
  const [start, end, scroll] = [active?.selectionStart, active?.selectionEnd, panel.scrollTop];
  const home = active?.closest(".group")?.dataset.key;
  const open = all("details[open]", panel).map((group) => group.dataset.key);
  const broken = element("p", { class: "notice" }, "The forms will be back when the file’s text can be read. Mend it under File text, or undo.");
  panel.replaceChildren(...(draft.form ? groups(draft.form) : draft.answer ? [broken] : []));
  for (const key of open) withKey(key)?.setAttribute("open", "");
  panel.scrollTop = scroll;
  if (!active) return;
  // After a row is removed, the keyboard carries on from its group.
  const next = withKey(focus ?? active.dataset.key ?? "?") ?? (home && withKey(home)?.querySelector(".actions button"));
  next?.focus({ preventScroll: true });
  // Typing a size over a new load must not turn it round.
  if (focus && next?.value?.startsWith("-")) next.setSelectionRange?.(1, next.value.length);
  if (!focus && start != null) next?.setSelectionRange?.(start, end);
}

/** What rests on the server's answer. */
export function updateForms() {
  const before = reactions;
  reactions = String(draft.answer?.reactions);
  if (reactions !== before && panel.querySelector("[data-key$='.of']")) buildForms();
  markUnsuitableMethods();
}

/** A gentle one is the side effect of a click on the drawing, which must not be scrolled out of sight. */
export function reveal(key, isGentle) {
  const target = withKey(key);
  if (!target) return;
  for (const entry of all(".chosen", panel)) entry.classList.remove("chosen");
  target.closest("details")?.setAttribute("open", "");
  const entry = target.closest(".entry");
  entry?.classList.add("chosen");
  if (isGentle && panel.getBoundingClientRect().top > byId("canvas").getBoundingClientRect().bottom) return;
  (entry ?? target).scrollIntoView({ block: "nearest" });
  const control = target.matches(CONTROLS) ? target : !isGentle && target.querySelector(CONTROLS);
  if (!control) return;
  control.focus({ preventScroll: true });
  control.select?.();
}
