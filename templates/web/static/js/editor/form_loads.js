// The form for the loads.

import { element } from "../dom.js";
import { adder, eachRow, group, line, measured } from "./controls.js";
import { isHinge, named, placeFields } from "./form_place.js";
import { add, ends, jointNames, members, rows, stretches } from "./structure.js";

const KINDS = [
  { title: "Distributed load", keys: ["wy", "wx", "wn"], fields: distributed },
  { title: "Temperature or misfit", keys: ["temperature", "misfit"], fields: strain },
  { title: "Force at an angle", keys: ["force", "angle"], fields: inclined },
  { title: "Force", keys: ["fy", "fx"], fields: force },
  { title: "Couple", keys: ["moment"], fields: couple },
];

export function loadsForm(form) {
  const entries = eachRow(form, "loads", (fields, index, remove) => {
    const kind = KINDS.find(({ keys }) => keys.some((key) => key in fields.row)) ?? KINDS[3];
    const lines = [element("h3", {}, kind.title), kind.fields(form, fields)];
    return fields.entry(`load ${index + 1}`, lines, { look: "boxed", remove });
  });
  const supported = rows(form, "supports").map((support) => support.name);
  const at = jointNames(form).findLast((name) => !supported.includes(name));
  const place = at ? { at } : form.kind === "beam" ? { x: "1" } : { at: jointNames(form)[0] };
  const on = members(form)[0];
  const load = (words, first, row) => adder(words, () => `${add(form, "loads", row)}.${first}`);
  const bends = form.kind !== "truss";
  const adders = [
    load("Force", "fy", { ...place, fy: "-10" }),
    load("Force at an angle", "force", { ...place, force: "10", angle: "-60" }),
    bends && load("Distributed load", "wy", { on, wy: "-5" }),
    bends && load("Couple", "moment", { ...place, moment: "10" }),
    load("Temperature or misfit", "temperature", { on, temperature: "20" }),
  ];
  const advice = on ? "Up, right and anticlockwise are positive, so a downward load is negative." : "These come after the structure.";
  return group("loads", "Loads", advice, entries, on ? adders : []);
}

function force(form, fields) {
  const sizes = [fields.text("fy", measured("Vertical ↑", "F")), fields.text("fx", measured("Horizontal →", "F"))];
  return line(placeFields(form, fields), sizes, fields.has("moment") && moment(fields));
}

function inclined(form, fields) {
  const angle = fields.text("angle", "Angle ↺ from the x axis (°), or run : rise", { size: "long" });
  return line(placeFields(form, fields), fields.text("force", measured("Size", "F")), angle);
}

const moment = (fields) => fields.text("moment", measured("Couple ↺", "F·L"));

function couple(form, fields) {
  return line(placeFields(form, fields, { sides: isHinge(form, fields.row) && [] }), moment(fields));
}

function along(form, fields) {
  const whole = form.kind === "beam" ? [["", "The beam"]] : [];
  return fields.choice("on", "On", [...whole, ...named(stretches(form))]);
}

function distributed(form, fields) {
  const intensity = (name, caption) => [
    fields.text(name, measured(caption, "F/L")),
    fields.text(`${name}_end`, "… changing to", { placeholder: "the same" }),
  ];
  const origin = fields.row.on ? ` from ${ends(fields.row.on)[0]}` : "";
  const distance = (word) => `${word} (${form.units?.length || "x"}${origin})`;
  const [opener, more] = fields.more("Other directions", ["wx", "wn", "projected"], () => [
    intensity("wx", "Horizontal →"),
    intensity("wn", "Normal"),
    fields.tick("projected", "Per projected length"),
  ]);
  const from = fields.text("from", distance("Starts"), { placeholder: "the start", size: "fair" });
  const to = fields.text("to", distance("Ends"), { placeholder: "the end", size: "fair" });
  return [line(along(form, fields), from, to), line(intensity("wy", "Vertical ↑"), opener), more];
}

function strain(form, fields) {
  return line(along(form, fields), fields.text("temperature", "Warmer by (°)"), fields.text("misfit", measured("Too long by", "L")));
}
