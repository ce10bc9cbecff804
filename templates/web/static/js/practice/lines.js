// The lines of working, each with its verdict. Any of them can be mended in place.

import { byId, cross, element } from "../dom.js";
import { attempt, save } from "./attempt.js";

const WORDS = { right: "✓ Right", wrong: "✗ Wrong", follows: "↳ Follows", unread: "? Not read" };
const list = byId("lines");

function row(text, onChange) {
  const index = () => [...list.children].indexOf(item);
  const oninput = () => {
    attempt.lines[index()] = input.value;
    save();
    showVerdict(item, null, "Enter to check");
  };
  const onkeydown = (event) => {
    if (event.key !== "Enter") return;
    // Or the same keystroke would send whatever is half typed in the next line.
    event.preventDefault();
    byId("next").focus();
  };
  const onblur = () => item.dataset.verdict || onChange(index());
  const remove = () => {
    attempt.lines.splice(index(), 1);
    byId("next").focus();
    item.remove();
    onChange();
  };
  const input = element("input", { value: text, maxlength: 500, autocomplete: "off", autocapitalize: "off", spellcheck: "false", oninput, onkeydown, onblur });
  const item = element("li", {}, input, element("span", { class: "verdict" }, "…"), cross("Remove", remove), element("p", { class: "read" }), element("p", { class: "why" }));
  return item;
}

/** Brings the list up to the attempt's lines. */
export function showLines(onChange) {
  if (list.children.length > attempt.lines.length) list.replaceChildren();
  list.append(...attempt.lines.slice(list.children.length).map((text) => row(text, onChange)));
  [...list.children].forEach((item, index) => {
    item.querySelector("input").ariaLabel = `Line ${index + 1}`;
    item.querySelector(".cross").ariaLabel = `Remove line ${index + 1}`;
  });
}

function showVerdict(item, marked, otherwise = "") {
  item.dataset.verdict = marked?.verdict ?? "";
  item.querySelector(".verdict").textContent = WORDS[marked?.verdict] ?? otherwise;
  item.querySelector(".why").textContent = marked?.hint ?? "";
  const read = item.querySelector(".read");
  // The server's own mathematics, in which nothing of the line's text survives but its digits.
  read.innerHTML = marked?.read ? `<small>read as</small>${marked.read}` : "";
  if (read.scrollWidth > read.clientWidth) read.tabIndex = 0;
}

/** After the server has failed to answer. The next check tries them again. */
export function showUnmarked() {
  for (const item of list.children) if (!item.dataset.verdict) showVerdict(item, null, "Not marked");
}

export function showVerdicts(verdicts, spokenIndex) {
  verdicts.forEach((marked, index) => showVerdict(list.children[index], marked));
  const marked = verdicts[spokenIndex];
  byId("spoken").textContent = marked ? `Line ${spokenIndex + 1}: ${WORDS[marked.verdict].slice(2)}. ${marked.hint}` : "";
}
