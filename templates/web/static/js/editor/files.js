// A problem's ways in and out of the editor: files, links, and on to its solution.

import { all, byId, element } from "../dom.js";
import { ask } from "../server.js";
import { draft } from "./draft.js";

export function trouble(words) {
  Object.assign(byId("trouble"), { textContent: words, hidden: !words });
}

/** Whether the text is up to date with the last keystroke. */
async function isSettled() {
  if (draft.isPending) await draft.refresh();
  return !draft.isPending;
}

const link = (page) => new URL(`${page}?p=${draft.answer.packed}`, location.href).href;

/** `begin(text)` starts a new draft, so the one that was open is not written over. */
export function offerToOpen(begin) {
  const input = byId("file");
  for (const button of all("[data-open]")) button.addEventListener("click", () => input.click());
  input.addEventListener("change", async () => {
    try {
      if (input.files.length) begin((await ask("open", input.files[0])).text);
    } catch (error) {
      trouble(`${input.files[0].name} was not opened. ${error.message}`);
    }
    input.value = "";
  });
}

async function download() {
  // Typed text needs no server. A change in the forms does.
  if (!draft.canEditText && !(await isSettled())) return;
  const name = (draft.form?.title ?? "").toLowerCase().replace(/[^\p{L}\p{N}]+/gu, "_").replace(/^_|_$/g, "").slice(0, 60);
  const ending = draft.text.trimStart().startsWith("{") ? "json" : "toml";
  const href = URL.createObjectURL(new Blob([draft.text], { type: `application/${ending}` }));
  element("a", { href, download: `${name || "problem"}.${ending}` }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

async function share() {
  if (!(await isSettled())) return;
  for (const input of all("[data-link]")) input.value = link(input.dataset.link);
  for (const button of all("[data-copy]")) button.textContent = "Copy";
  byId("local").hidden = !["localhost", "127.0.0.1", "[::1]"].includes(location.hostname);
  byId("sharing").showModal();
}

async function copy(button) {
  const input = document.querySelector(`[data-link=${button.dataset.copy}]`);
  input.select();
  // The clipboard is offered only to secure pages, which one on a classroom's network is not.
  const isCopied = await navigator.clipboard?.writeText(input.value).then(() => true, () => false);
  if (isCopied || document.execCommand("copy")) button.textContent = "Copied";
}

async function go(page) {
  if (!(await isSettled())) return;
  if (!draft.answer.faults.length) return location.assign(link(page));
  byId("status").querySelector("button")?.click();
  byId("status").animate({ opacity: [0.2, 1] }, 500);
}

export function offerToSend() {
  byId("download").addEventListener("click", download);
  byId("share").addEventListener("click", share);
  for (const button of all("[data-copy]")) button.addEventListener("click", () => copy(button));
  for (const button of all("[data-go]")) button.addEventListener("click", () => go(button.dataset.go));
}
