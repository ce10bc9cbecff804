// The fields of one row of a form. Each has a `data-key`, such as "loads.1.fy", by which its faults find it.

import { button, cross, element } from "../dom.js";
import { draft } from "./draft.js";

const isGiven = (value) => (Array.isArray(value) ? value.length > 0 : Boolean(value));

export class Fields {
  /** `row` is changed in place. `key` is where it is in the form, or "" for the form itself. */
  constructor(row, key) {
    Object.assign(this, { row, key, shown: new Set(["other"]) });
  }

  keyOf(name) {
    this.shown.add(name);
    return this.key ? `${this.key}.${name}` : name;
  }

  has(...names) {
    return names.some((name) => isGiven(this.row[name]));
  }

  text(name, caption, { size, placeholder, tag = "input" } = {}) {
    const key = this.keyOf(name);
    const oninput = () => draft.edit(() => (this.row[name] = input.value), key);
    const input = element(tag, { "data-key": key, placeholder, oninput, autocomplete: "off", autocapitalize: "off", spellcheck: String(tag !== "input") });
    input.value = this.row[name] ?? "";
    return labelled(caption, input, size);
  }

  /** `choices` are words, or [value, words]. A value that is not among them is added, and not lost. */
  choice(name, caption, choices, { size, value = this.row[name] ?? "", change } = {}) {
    const pairs = choices.map((choice) => (Array.isArray(choice) ? choice : [choice, choice]));
    if (!pairs.some(([known]) => known === value)) pairs.unshift([value, value || "Choose…"]);
    const onchange = () => draft.edit(() => (change ? change(select.value) : (this.row[name] = select.value)));
    const options = pairs.map(([known, words]) => element("option", { value: known }, words));
    const select = element("select", { "data-key": this.keyOf(name), onchange }, options);
    select.value = value;
    return labelled(caption, select, size);
  }

  tick(name, caption) {
    return tickBox(this.keyOf(name), caption, this.row[name], (isOn) => (this.row[name] = isOn));
  }

  /** Any number of `choices`, each [value, words]. */
  ticks(name, caption, choices, isSame = (one, other) => one === other) {
    const [key, chosen] = [this.keyOf(name), this.row[name] ?? []];
    const unknown = chosen.filter((value) => !choices.some(([known]) => isSame(known, value)));
    const boxes = [...choices, ...unknown.map((value) => [value, value])].map(([value, words]) =>
      tickBox(`${key}:${value}`, words, chosen.some((each) => isSame(each, value)), (isOn) => {
        this.row[name] = isOn ? [...chosen, value] : chosen.filter((each) => !isSame(each, value));
      }),
    );
    const legend = element("legend", {}, caption);
    return element("fieldset", { class: "field whole", "data-key": key }, legend, element("div", { class: "ticks-row" }, boxes));
  }

  /** Fields that are seldom needed: [the button that shows them, their line]. Any with a value is in sight. */
  more(words, names, make) {
    if ((this.row._isOpen ||= this.has(...names))) return [null, line(make())];
    const show = () => {
      this.row._isOpen = true;
      draft.dispatchEvent(new CustomEvent("replace", { detail: { focus: this.keyOf(names[0]) } }));
    };
    return [button(words, show, { class: "plain" }), null];
  }

  /** Whatever the row holds that has no field so far. */
  leftOvers() {
    const names = Object.keys(this.row).filter((name) => !name.startsWith("_") && !this.shown.has(name) && this.has(name));
    const field = (name) => {
      if (Array.isArray(this.row[name])) return this.ticks(name, name, []);
      return this.row[name] === true ? this.tick(name, name) : this.text(name, name);
    };
    return [names.length ? line(names.map(field)) : null, this.others()];
  }

  /** What the file has that no field can hold. */
  others() {
    return Object.entries(this.row.other ?? {}).map(([name, value]) =>
      element(
        "p",
        { class: "other", "data-key": this.keyOf(name) },
        "The file also has ",
        element("code", {}, `${name} = ${value.slice(0, 200)}`),
        button("Remove it", () => draft.edit(() => delete this.row.other[name]), { class: "plain" }),
      ),
    );
  }

  /** The whole row. `name` says which it is to someone who cannot see it. */
  entry(name, lines, { look = "", remove } = {}) {
    const attributes = { class: `entry ${look}`, role: "group", "aria-label": name, "data-key": this.key };
    const remover = remove && cross(`Remove ${name}`, () => draft.edit(remove));
    return element("div", attributes, lines, this.leftOvers(), remover);
  }
}

export const labelled = (caption, control, size = "") =>
  element("label", { class: `field ${size}` }, element("span", { class: "caption" }, caption), control);

function tickBox(key, caption, checked, change) {
  const onchange = (event) => draft.edit(() => change(event.target.checked));
  const box = element("input", { type: "checkbox", "data-key": key, checked: Boolean(checked), onchange });
  return element("label", { class: "field tick" }, box, caption);
}

export const line = (...fields) => element("div", { class: "fields" }, fields);

/** `make(fields, index, remove)` for each row of a table. */
export const eachRow = (form, table, make) =>
  (form[table] ?? []).map((row, index) => make(new Fields(row, `${table}.${index}`), index, () => form[table].splice(index, 1)));

/** `make` adds a row and returns its key, or that of the field to type in first. */
export function adder(words, make) {
  const add = () => {
    let key;
    draft.edit((form) => (key = make(form)));
    choose(key);
  };
  return button(`+ ${words}`, add, { "aria-label": `Add ${words.toLowerCase()}` });
}

/** Brings a row or a field into sight. */
export const choose = (key, isGentle = false) => draft.dispatchEvent(new CustomEvent("choose", { detail: { key, isGentle } }));

export function group(key, title, advice, contents, adders = []) {
  const actions = adders.some(Boolean) && element("p", { class: "actions" }, adders);
  const words = advice && element("p", { class: "quiet" }, advice);
  return element("section", { class: "group", "data-key": key }, element("h2", {}, title), words, contents, actions);
}

/** A group that starts shut unless it is in use. */
export function folded(key, title, isUsed, advice, contents) {
  const summary = element("summary", {}, element("h2", {}, title));
  return element("details", { class: "group", "data-key": key, open: isUsed }, summary, element("p", { class: "quiet" }, advice), contents);
}

/** A caption with its unit, such as "x (m)". In `pattern`, F and L stand for the file's units. */
export function measured(caption, pattern) {
  const { force, length } = draft.form.units ?? {};
  const isKnown = (force || !pattern.includes("F")) && (length || !pattern.includes("L"));
  return isKnown ? `${caption} (${pattern.replace(/[FL]/g, (base) => (base === "F" ? force : length))})` : caption;
}
