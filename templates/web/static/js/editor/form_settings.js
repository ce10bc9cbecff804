// The forms for the title and units, the stiffness, the symbols and the look of the solution.

import { element } from "../dom.js";
import { Fields, adder, eachRow, folded, line, measured } from "./controls.js";
import { add, changeKind, rows } from "./structure.js";

export const SECTION = ["E", "I", "A", "EI", "EA", "alpha"];

const table = (form, name) => new Fields((form[name] ??= {}), name);
const actions = (...buttons) => element("p", { class: "actions" }, buttons);

export function headForm(form) {
  const [top, units] = [new Fields(form, ""), table(form, "units")];
  const kinds = [["beam", "Beam"], ["truss", "Truss"], ["frame", "Frame"]];
  const unit = (name, caption, choices) => {
    const change = (chosen) => Object.assign(units.row, { [name]: chosen, _isChanged: rows(form, "joints").length > 0 });
    return units.choice(name, caption, [["", "none"], ...choices], { size: "short", change });
  };
  const caution = units.row._isChanged && element("p", { class: "quiet" }, "Nothing was converted: a bare number is now in the new unit.");
  const first = line(
    top.text("title", "Title", { size: "grow" }),
    top.choice("kind", "Kind", kinds, { size: "fit", change: (kind) => changeKind(form, kind) }),
    unit("force", "Force", ["N", "kN", "MN", "lb", "kip"]),
    unit("length", "Length", ["mm", "cm", "m", "in", "ft"]),
  );
  const format = form.format && form.format !== "1" && line(top.text("format", "File format"));
  return element("div", { class: "group" }, element("div", { class: "entry" }, first, caution, format, units.others(), top.others()));
}

export function sectionFields(fields, form, placeholder) {
  const units = { E: "F/L²", I: "L⁴", A: "L²", EI: "F·L²", EA: "F" };
  const names = Object.keys(units).filter((name) => form.kind !== "truss" || !name.includes("I") || fields.has(name));
  const field = (name) => fields.text(name, measured(name, units[name]), { placeholder });
  return [names.map(field), fields.text("alpha", "α (per degree)", { placeholder })];
}

/** A beam's members are listed only to give some another stiffness, so `stretches` are shown here. */
export function stiffnessForm(form, stretches) {
  const fields = table(form, "section");
  const advice = "For deflections. What you leave empty stays a symbol. A value may have its own unit, as in 200 GPa or 80e6 mm^4, and EI may be rigid.";
  const own = stretches && element("div", { "data-key": "members" }, stretches.entries, actions(stretches.adders));
  const isUsed = fields.has(...SECTION, "other") || stretches?.entries.length > 0;
  return folded("stiffness", "Stiffness", isUsed, advice, [fields.entry("every member", line(sectionFields(fields, form))), own]);
}

export function symbolsForm(form) {
  const symbol = (fields) => fields.text("name", "Symbol", { size: "short" });
  const values = eachRow(form, "values", (fields, index, remove) =>
    fields.entry(`value ${index + 1}`, line(symbol(fields), fields.text("value", "Its value")), { look: "boxed", remove }),
  );
  const assumptions = eachRow(form, "assume", (fields, index, remove) => {
    const field = fields.text("text", "Assume that", { size: "long", placeholder: "L/2 < a < L" });
    return fields.entry(`assumption ${index + 1}`, line(field), { look: "boxed", remove });
  });
  const variations = eachRow(form, "vary", (fields, index, remove) => {
    const range = () => [["from", "Varies from"], ["to", "To"], ["step", "In steps of"]].map(([name, words]) => fields.text(name, words));
    const choices = "choices" in fields.row ? fields.text("choices", "Is one of (with ; between)", { size: "long" }) : range();
    return fields.entry(`variation ${index + 1}`, line(symbol(fields), choices), { look: "boxed", remove });
  });
  const adders = actions(
    adder("Value", () => add(form, "values", { name: "", value: "" })),
    adder("Assumption", () => add(form, "assume", { text: "" })),
    adder("Range for variants", () => add(form, "vary", { name: "", from: "10", to: "50", step: "5" })),
    adder("List for variants", () => add(form, "vary", { name: "", choices: "4; 5; 6" })),
  );
  const advice = "With a value, the working stays in symbols and the number goes in last. An assumption settles which of two lengths is the longer. Variants are for a class’s answer keys.";
  const isUsed = ["values", "assume", "vary"].some((name) => rows(form, name).length > 0);
  return folded("symbols", "Symbols", isUsed, advice, [values, assumptions, variations, adders]);
}

export function displayForm(form) {
  const [top, fields] = [new Fields(form, ""), table(form, "display")];
  // The usual choice is left out of the file, unless the file spelt it out.
  const either = (name, caption, usual, other) =>
    fields.choice(name, caption, [[fields.row[name] === usual ? usual : "", usual], other], { size: "medium" });
  const settings = line(
    fields.text("significant_figures", "Significant figures", { placeholder: "3", size: "medium" }),
    either("moment_side", "Moments drawn on", "compression", "tension"),
    either("deflection_positive", "Positive deflection", "up", "down"),
    either("end_moments", "Positive end moment", "anticlockwise", "clockwise"),
    either("algebra", "Algebra", "full", "brief"),
  );
  const statement = top.text("statement", "The problem in your own words", { size: "whole", tag: "textarea" });
  const isUsed = top.has("statement") || fields.has(...Object.keys(fields.row));
  const contents = [element("div", { class: "entry" }, line(statement)), fields.entry("conventions", settings)];
  return folded("wording", "Wording and conventions", isUsed, "These change how the solution reads, never its answers.", contents);
}
