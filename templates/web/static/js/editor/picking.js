// Which load, support, joint or member a click means.

import { draft } from "./draft.js";
import { along, distance, isSymbolic, positions, under } from "./geometry.js";
import * as structure from "./structure.js";
import { view } from "./view.js";

const { rows, typed } = structure;
/** Arrows and supports are drawn about this many pixels long. */
const SYMBOL_REACH = 60;

export const isBeam = () => draft.form.kind === "beam";
export const jointOf = (hit) => hit.joint ?? hit.onGrid;

export function placeOf(hit) {
  const { member } = hit;
  if (hit.joint || !member || draft.form.kind === "truss") return jointOf(hit) && { at: jointOf(hit) };
  if (isSymbolic()) return { on: member.pair, x: new Map(draft.answer.figure?.middles).get(member.pair) ?? "" };
  if (hit.onGrid) return { at: hit.onGrid };
  if (isBeam()) return { x: typed(hit.grid[0]) };
  return { on: member.pair, x: typed(Math.min(view.snap(along(member, hit.point)), distance(member.start, member.end))) };
}

/** The load at the pointer: one at a point before one along a member. */
function loadUnder(hit) {
  const [loads, place] = [rows(draft.form, "loads"), placeOf(hit) ?? {}];
  const isAt = (load) => ["at", "on", "x"].every((name) => (load[name] || "") === (place[name] ?? ""));
  const [x, at] = [hit.point[0], positions()];
  const covers = (load) => {
    if (load.at || load.x) return false;
    if (!isBeam()) return structure.isSamePair(load.on, hit.member.pair);
    const [start, end] = load.on ? structure.ends(load.on).map((name) => at.get(name)?.[0]) : [load.from || -Infinity, load.to || Infinity];
    return (x - start) * (end - x) >= 0;
  };
  const index = place.at || place.x ? loads.findLastIndex(isAt) : -1;
  return index < 0 && hit.member && !hit.joint ? loads.findLastIndex(covers) : index;
}

/** The uppermost thing at the pointer, as [its table, its index]. */
export function thingUnder(hit) {
  const indexIn = (table, name, value) => (value ? rows(draft.form, table).findIndex((row) => row[name] === value) : -1);
  const things = [
    ["loads", loadUnder(hit)],
    ["supports", indexIn("supports", "name", hit.joint)],
    ["joints", indexIn("joints", "name", hit.joint)],
    ["members", isBeam() ? -1 : indexIn("members", "ends", hit.member?.pair)],
  ];
  const around = under(hit.pixels, SYMBOL_REACH);
  const beside = [
    ["loads", around.joint ? loadUnder(around) : -1],
    ["loads", loadUnder({ ...around, joint: undefined })],
    ["supports", indexIn("supports", "name", around.joint)],
  ];
  // Just below a joint is where its support stands.
  const drop = around.joint ? hit.pixels[1] - view.toPixels(positions().get(around.joint))[1] : 0;
  const isOnSupport = drop > 6 && drop < 30 && (isBeam() ? hit.joint : !hit.member);
  return [...(isOnSupport ? beside.slice(2) : []), ...things, ...beside].find(([, index]) => index >= 0) ?? [];
}
