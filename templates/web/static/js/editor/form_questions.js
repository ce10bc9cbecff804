// The form for the questions.

import { all, byId, element } from "../dom.js";
import { adder, eachRow, group, line, measured } from "./controls.js";
import { draft } from "./draft.js";
import { isHinge, named, placeFields } from "./form_place.js";
import { add, isSamePair, jointNames, members, numberIn, rows } from "./structure.js";

/** Each is [find, its name, its methods]. */
const FINDS = JSON.parse(byId("settings").textContent).finds;
const KINDS = {
  zero_force_members: ["truss"],
  member_forces: ["truss", "frame"],
  end_moments: ["beam", "frame"],
  internal_forces: ["beam", "frame"],
  diagrams: ["beam", "frame"],
  elastic_curve: ["beam"],
  max_deflection: ["beam"],
};
const DIRECTIONS = [["y", "Vertical"], ["x", "Horizontal"], ["rotation", "Rotation"]];

export function questionsForm(form) {
  const offered = (row) => FINDS.filter(([find]) => find === row.find || (KINDS[find]?.includes(form.kind) ?? true));
  const entries = eachRow(form, "questions", (fields, index, remove) => {
    const { row } = fields;
    const change = (find) => {
      const { label, marks, other } = row;
      form.questions[index] = { find, label, marks, other, ...usual(form, find) };
    };
    const methods = FINDS.find(([find]) => find === row.find)?.[2] ?? [];
    const own = DETAILS[row.find]?.(form, fields);
    const [opener, more] = fields.more("More", ["text", "label", "unit", "marks", "redundants"], () => [
      fields.text("text", "Your own wording", { size: "whole", tag: "textarea" }),
      fields.text("label", "Label", { size: "short" }),
      fields.text("marks", "Marks", { size: "short" }),
      fields.text("unit", "Answer’s unit", { placeholder: "e.g. mm" }),
      fields.text("redundants", "Redundants", { placeholder: "e.g. B_y, M_A" }),
    ]);
    const first = line(
      fields.choice("find", `(${row.label || letter(index)}) Find`, offered(row), { size: "long", change }),
      methods.length > 0 && fields.choice("method", "Method", [["", "The usual one"], ...methods], { size: "medium" }),
      !own && opener,
    );
    return fields.entry(`question ${index + 1}`, [first, own && line(own, opener), more], { look: "boxed", remove });
  });
  const next = () => {
    const asked = rows(form, "questions").map((question) => question.find);
    const wanted = ["reactions", form.kind === "truss" ? "member_forces" : "diagrams"];
    const find = wanted.find((each) => !asked.includes(each)) ?? "displacement";
    return `${add(form, "questions", { find, ...usual(form, find) })}.find`;
  };
  const none = !entries.length && element("p", { class: "quiet" }, "With none, you get the reactions and the internal forces.");
  return group("questions", "Questions", "", [none, entries], [adder("Question", next)]);
}

/** The server knows which methods suit. The others stay in the list, to show that they exist. */
export function markUnsuitableMethods() {
  for (const select of all("select[data-key$='.method']")) {
    const suitable = draft.answer?.stability?.stable && draft.answer.methods[select.dataset.key.split(".")[1]];
    for (const option of select.options) {
      option.disabled = Boolean(suitable && option.value && !option.selected && !suitable.includes(option.value));
    }
  }
}

const letter = (index) => (index < 26 ? "" : letter(Math.floor(index / 26) - 1)) + String.fromCharCode(97 + (index % 26));

/** Enough for the question to make sense straight away. */
function usual(form, find) {
  const supported = rows(form, "supports").map((support) => support.name);
  const free = jointNames(form).findLast((name) => !supported.includes(name));
  const inside = form.kind === "beam" ? { x: "1" } : { on: members(form)[0], x: "1" };
  const movement = { ...(free || form.kind === "truss" ? { at: free } : inside), direction: "y" };
  const isTruss = form.kind === "truss";
  const deck = rows(form, "joints").filter((joint) => numberIn(joint.y) === 0).sort((a, b) => a.x - b.x);
  return {
    internal_forces: inside,
    displacement: movement,
    size: { solve_for: isTruss ? "A" : "I", limit: "10 mm", ...(form.kind !== "beam" && movement) },
    influence_line: isTruss ? { of: members(form)[0], path: deck.map((joint) => joint.name).join(", ") } : { of: `${supported[0] ?? "A"}_y` },
  }[find];
}

function movement(form, fields, nowhere) {
  const sides = fields.row.direction === "rotation" && isHinge(form, fields.row) && [["relative", "Right less left"]];
  const value = fields.row.direction || (form.kind === "beam" ? "y" : "");
  return [placeFields(form, fields, { nowhere, sides }), fields.choice("direction", "Direction", DIRECTIONS, { value })];
}

function influence(form, fields) {
  const { row } = fields;
  const isCut = (of) => ["V", "M"].includes(of);
  const choices = [
    ...(draft.answer?.reactions ?? []).map((name) => [name, `Reaction ${name}`]),
    ...(form.kind === "truss" ? [] : [["V", "Shear"], ["M", "Bending moment"]]),
    ...(form.kind === "beam" ? [] : named(members(form)).map(([pair, name]) => [pair, `Force in ${name}`])),
  ];
  const change = (of) => {
    if (!isCut(of)) for (const key of ["at", "on", "x", "side"]) delete row[key];
    else if (!isCut(row.of)) Object.assign(row, usual(form, "internal_forces"));
    row.of = of;
  };
  return [
    fields.choice("of", "Of", choices, { size: "medium", change }),
    isCut(row.of) && placeFields(form, fields, { sides: [] }),
    form.kind !== "beam" && fields.text("path", "Joints that the load passes over", { size: "long", placeholder: "A, B, C" }),
  ];
}

const DETAILS = {
  member_forces: (form, fields) => fields.ticks("members", "In these members (all, if none is ticked)", named(members(form)), isSamePair),
  internal_forces: (form, fields) => placeFields(form, fields, { sides: [] }),
  diagrams: (form, fields) =>
    (form.kind !== "beam" || fields.has("on")) && fields.choice("on", "Of", [["", "Every member"], ...named(members(form))], { size: "medium" }),
  displacement: (form, fields) => movement(form, fields),
  size: (form, fields) => [
    fields.text("solve_for", "Symbol to find"),
    fields.text("limit", fields.row.direction === "rotation" ? "Limit (rad)" : measured("Limit", "L")),
    movement(form, fields, form.kind === "beam" && "The largest"),
  ],
  influence_line: influence,
};
