// The problem being edited. Its text and its form are kept in step by the server, and both are saved at
// every keystroke. Events: "edit" (changed here), "replace" (the forms need building again), "answer".

import { ask } from "../server.js";
import { drafts } from "../storage.js";

const PAUSE = 180;
const RETRY = 4000;
const MOST_UNDOS = 200;

class Draft extends EventTarget {
  id = Date.now().toString(36) + Math.random().toString(36).slice(2, 8);
  text = "";
  form = null;
  /** Which of the two was changed last, and so is the truth. */
  source = "text";
  /** What the server made of it: faults, figure and the rest. It may be a change behind. */
  answer = null;
  error = "";
  isPending = true;
  isSaved = true;
  /** Pixels to the unit of length, at which the figure is wanted. */
  scale = null;
  undos = [];
  redos = [];
  #version = 0;
  #typingIn = null;
  #timer = 0;
  #request = null;

  open({ id = this.id, text = "", form = null, source = "text" }) {
    Object.assign(this, { id, text, form, source });
    this.#emit("replace");
    return this.refresh();
  }

  /** Keystrokes in one field, named by `typingIn`, are undone together and leave the forms standing. */
  edit(change, typingIn = null) {
    if (!this.canEditForm) return;
    this.#remember(typingIn);
    change(this.form);
    this.#changed("form", typingIn ? PAUSE : 0);
    if (!typingIn) this.#emit("replace");
  }

  type(text) {
    this.#remember("the text");
    this.text = text;
    this.#changed("text", PAUSE);
  }

  // Whichever is behind waits for the other, so that no change is written over.
  get canEditForm() {
    return Boolean(this.form) && !(this.isPending && this.source === "text");
  }

  get canEditText() {
    return !(this.isPending && this.source === "form");
  }

  undo() {
    this.#travel(this.undos, this.redos);
  }

  redo() {
    this.#travel(this.redos, this.undos);
  }

  /** Resolves when the server has answered for the latest change, or has failed to. */
  refresh() {
    clearTimeout(this.#timer);
    this.#version++;
    return (this.#request ??= this.#catchUp().finally(() => (this.#request = null)));
  }

  save() {
    const { text, form, source } = this;
    const title = form?.title || `Untitled ${form?.kind ?? "problem"}`;
    this.isSaved = drafts.put(this.id, { title, text, form, source });
  }

  #state() {
    return JSON.stringify({ text: this.text, form: this.form, source: this.source });
  }

  #remember(typingIn) {
    if (!typingIn || typingIn !== this.#typingIn) this.undos = [...this.undos.slice(-MOST_UNDOS), this.#state()];
    this.#typingIn = typingIn;
    this.redos = [];
  }

  #travel(from, to) {
    if (!from.length) return;
    to.push(this.#state());
    this.#typingIn = null;
    Object.assign(this, JSON.parse(from.pop()));
    this.#changed(this.source, 0);
    this.#emit("replace");
  }

  #changed(source, pause) {
    Object.assign(this, { source, isPending: true });
    this.#version++;
    this.save();
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => this.refresh(), pause);
    this.#emit("edit");
  }

  // One request at a time, so that a slow problem takes up one worker and not all of them.
  async #catchUp() {
    let version, answer, error;
    do {
      version = this.#version;
      const body = { text: this.text, scale: this.scale, ...(this.source === "form" && { form: this.form }) };
      [answer, error] = await ask("draft", body).then((done) => [done], (failed) => [null, failed]);
    } while (version !== this.#version);
    this.error = error?.message ?? "";
    if (error?.isPassing) this.#timer = setTimeout(() => this.refresh(), RETRY);
    if (answer) {
      const isNewForm = this.isPending && this.source === "text";
      Object.assign(this, { answer, text: answer.text, isPending: false });
      if (isNewForm) this.form = answer.form;
      if (drafts.get(this.id)) this.save();
      if (isNewForm) this.#emit("replace");
    }
    this.#emit("answer");
  }

  #emit(name) {
    this.dispatchEvent(new Event(name));
  }

  on(names, listener) {
    for (const name of names.split(" ")) this.addEventListener(name, listener);
  }
}

export const draft = new Draft();
