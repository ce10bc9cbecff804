// The fields that say where a load acts, or where a question is asked.

import { measured } from "./controls.js";
import { ends, jointNames, members, rows, spelt, stretches } from "./structure.js";

export const named = (pairs) => pairs.map((pair) => [pair, spelt(pair)]);

const SIDES = [["", "Either"], ["left", "Just left"], ["right", "Just right"]];

/** `nowhere` is the wording of a choice of no place. With `sides`, the two sides of the point may differ. */
export function placeFields(form, fields, { nowhere, sides } = {}) {
  const { row } = fields;
  const isBeam = form.kind === "beam";
  const choices = [
    ...(nowhere ? [["", nowhere]] : []),
    ...jointNames(form).map((name) => [`at ${name}`, `Joint ${name}`]),
    ...(isBeam ? [["x", "A distance x"]] : []),
    ...(form.kind === "frame" ? members(form) : []).map((pair) => [`on ${pair}`, `Along ${spelt(pair)}`]),
  ];
  const value = row.at ? `at ${row.at}` : row.on ? `on ${row.on}` : "x" in row ? "x" : "";
  if (row.on && !row.at && !choices.some(([known]) => known === value)) choices.push([value, `Along ${spelt(row.on)}`]);
  const change = (chosen) => {
    const [how, name] = chosen.split(" ");
    const x = row.x || "1";
    for (const key of ["at", "on", "x", "side"]) delete row[key];
    Object.assign(row, { at: { at: name }, on: { on: name, x }, x: { x } }[how]);
  };
  if (!row.at) fields.keyOf("on");
  const meeting = (isBeam ? stretches(form) : members(form)).filter((pair) => ends(pair).includes(row.at));
  const needsMember = row.at && (row.on || (sides && !isBeam && meeting.length > 1));
  return [
    fields.choice("at", "Where", choices, { value, change }),
    value && !row.at && fields.text("x", measured(row.on ? `From ${ends(row.on)[0]}` : "x", "L"), { size: row.on ? "" : "short" }),
    needsMember && fields.choice("on", "On member", [["", "Any"], ...named(meeting)]),
    (row.side || (sides && (isBeam || !row.at || isHinge(form, row)))) && fields.choice("side", "Side", [...SIDES, ...(sides || [])]),
  ];
}

export const isHinge = (form, row) =>
  rows(form, "hinges").includes(row.at) || rows(form, "members").some((member) => member.release?.includes(row.at));
