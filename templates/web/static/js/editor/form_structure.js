// The forms for the joints, the members and the supports.

import { element } from "../dom.js";
import { Fields, adder, eachRow, group, labelled, line, measured } from "./controls.js";
import { draft } from "./draft.js";
import { SECTION, sectionFields } from "./form_settings.js";
import * as structure from "./structure.js";

const { add, ends, jointNames, rows, spelt } = structure;

export function jointsForm(form) {
  const isBeam = form.kind === "beam";
  const entries = eachRow(form, "joints", (fields) => {
    const y = !isBeam && fields.text("y", measured("y", "L"));
    return fields.entry(`joint ${fields.row.name}`, line(nameField(form, fields), fields.text("x", measured("x", "L")), y), {
      look: "tabular",
      remove: () => structure.removeJoint(form, fields.row.name),
    });
  });
  const names = jointNames(form).map((name) => [name, name]);
  const canHinge = (form.kind !== "truss" && names.length > 2) || rows(form, "hinges").length > 0;
  const hinges = canHinge && element("div", { class: "entry" }, new Fields(form, "").ticks("hinges", "Hinges at", names));
  const next = () => {
    const last = rows(form, "joints").at(-1);
    const x = last ? structure.numberIn(last.x) + 4 : 0;
    structure.addJoint(form, isNaN(x) ? "" : structure.typed(x), last?.y ?? "0");
    return `joints.${form.joints.length - 1}.x`;
  };
  const advice = `${isBeam ? "The beam’s ends, supports and hinges" : "x is to the right, and y is up"}. A length can be a number, or a symbol such as L or L/2.`;
  return group("joints", "Joints", advice, [entries, hinges], [adder("Joint", next)]);
}

/** A new name reaches everything that uses the old one, so it is taken only while it is a usable one. */
function nameField(form, fields) {
  const oninput = () => {
    const [before, after] = [fields.row.name, input.value.trim()];
    const isTaken = after !== before && jointNames(form).includes(after);
    const isName = /^[A-Za-z0-9]\w*'*$/.test(after);
    input.setCustomValidity(isTaken ? `Another joint is called ${after}.` : isName || !after ? "" : "Use letters and digits.");
    if (!input.reportValidity() || !isName) return;
    draft.edit(() => structure.renameJoint(form, before, after));
  };
  const onblur = () => {
    input.value = fields.row.name;
    input.setCustomValidity("");
  };
  const input = element("input", { "data-key": fields.keyOf("name"), value: fields.row.name, autocomplete: "off", oninput, onblur });
  return labelled("Name", input, "short");
}

export function membersForm(form) {
  const names = jointNames(form);
  const entries = eachRow(form, "members", (fields, _, remove) => {
    const [first = "", second = ""] = ends(fields.row.ends);
    const end = (name, caption, value, pair) =>
      fields.choice(name, caption, names, { size: "short", value, change: (joint) => (fields.row.ends = pair(joint)) });
    const [opener, more] = fields.more("Stiffness and more", [...SECTION, "type", "release"], () => [
      sectionFields(fields, form, "as the rest"),
      form.kind === "frame" && fields.choice("type", "Type", [["", "Bending member"], ["bar", "Pin-ended bar"]], { size: "long" }),
      form.kind !== "truss" && fields.ticks("release", "Pinned at", [first, second].map((name) => [name, name])),
    ]);
    const from = end("ends", "From", first, (joint) => `${joint}-${second}`);
    const to = end("ends.to", "To", second, (joint) => `${first}-${joint}`);
    return fields.entry(`member ${spelt(fields.row.ends)}`, [line(from, to, opener), more], { look: more ? "boxed" : "tabular", remove });
  });
  const isBeam = form.kind === "beam";
  const next = () => {
    const listed = rows(form, "members").map((member) => member.ends);
    const pairs = isBeam ? structure.members(form) : names.flatMap((name, n) => names.slice(0, n).reverse().map((other) => `${other}-${name}`));
    const unused = pairs.filter((pair) => !listed.some((other) => structure.isSamePair(other, pair)));
    const loose = unused.find((pair) => ends(pair).some((name) => !listed.flatMap(ends).includes(name)));
    return add(form, "members", { ends: loose ?? unused[0] ?? "", ...(isBeam && { EI: "2 EI" }) });
  };
  const adders = [names.length > 1 && adder(isBeam ? "Stretch of other stiffness" : "Member", next)];
  return { entries, adders, whole: () => group("members", "Members", names.length > 1 ? "" : "These run between joints.", entries, adders) };
}

const SUPPORTS = [["pin", "Pin"], ["roller", "Roller"], ["fixed", "Fixed"], ["guided", "Guided"], ["spring", "Spring"]];

export function supportsForm(form) {
  const types = SUPPORTS.filter(([type]) => form.kind !== "truss" || !["fixed", "guided"].includes(type));
  const entries = eachRow(form, "supports", (fields, _, remove) => {
    const { row } = fields;
    const change = (type) => {
      if (!["roller", "guided"].includes(type)) delete row.angle;
      if (row.type === "spring") for (const name of ["kx", "ky", "kr"]) delete row[name];
      if (type === "spring" && !fields.has("kx", "ky", "kr")) row.ky = "1000";
      row.type = type;
    };
    const [opener, more] = fields.more("Angle, springs, settlement", ["dy", "dx", "rotation", "angle", "kx", "ky", "kr"], () => [
      ["roller", "guided"].includes(row.type) &&
        fields.text("angle", "Reaction’s angle (°)", { placeholder: row.type === "roller" ? "90" : "0" }),
      fields.text("dx", measured("Moves →", "L")),
      fields.text("dy", measured("Moves ↑", "L")),
      fields.text("rotation", "Turns ↺ (rad)"),
      !["pin", "fixed"].includes(row.type) && [fields.text("kx", measured("Spring ↔", "F/L")), fields.text("ky", measured("Spring ↕", "F/L"))],
      !["guided", "fixed"].includes(row.type) && fields.text("kr", measured("Spring ↺", "F·L")),
    ]);
    const at = fields.choice("name", "At", jointNames(form), { size: "short" });
    const lines = [line(at, fields.choice("type", "Type", types, { change }), opener), more];
    return fields.entry(`support at ${row.name}`, lines, { look: more ? "boxed" : "tabular", remove });
  });
  const free = jointNames(form).filter((name) => !rows(form, "supports").some((support) => support.name === name));
  const next = () => add(form, "supports", entries.length ? { name: free.at(-1), type: "roller" } : { name: free[0], type: "pin" });
  return group("supports", "Supports", jointNames(form).length ? "" : "These go on joints.", entries, [free.length > 0 && adder("Support", next)]);
}
