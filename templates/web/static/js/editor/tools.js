// What a click on the drawing does. A tool's `click(hit)` or `drag(from, to)` may return words of advice.

import { choose } from "./controls.js";
import { draft } from "./draft.js";
import { isSymbolic, lines, offset, positions } from "./geometry.js";
import { isBeam, jointOf, placeOf, thingUnder } from "./picking.js";
import * as structure from "./structure.js";
import { view } from "./view.js";

const { add, rows, typed } = structure;
const IN_SYMBOLS = "This structure’s lengths are symbols, so its joints are placed in the forms.";

/** The joint from which the next member will be drawn. */
export const pen = { from: null };

/** Changes the form, and then shows the row whose key `change` returns. */
function edit(change) {
  let key;
  draft.edit((form) => (key = change(form)));
  if (key) choose(key, true);
}

function makeJoint(form, hit) {
  if (jointOf(hit)) return jointOf(hit);
  if (isBeam()) return structure.addBeamJoint(form, typed(hit.grid[0]));
  const split = lines().find((line) => offset(line, hit.grid) * view.scale < 0.01);
  const name = structure.addJoint(form, ...hit.grid.map(typed));
  if (split) structure.splitMember(form, split.pair, name);
  return name;
}

function draw(hit) {
  if (!jointOf(hit) && isSymbolic()) return IN_SYMBOLS;
  const from = positions().has(pen.from) ? pen.from : null;
  if (jointOf(hit) && (isBeam() || !from || from === jointOf(hit))) {
    pen.from = isBeam() || from ? null : jointOf(hit);
    return;
  }
  edit((form) => {
    const name = makeJoint(form, hit);
    if (isBeam()) return;
    if (from) structure.addMember(form, from, name);
    pen.from = name;
  });
}

function drawBetween(from, to) {
  pen.from = null;
  const advice = draw(from) ?? draw(to);
  pen.from = null;
  return advice;
}

/** On a beam, a joint is made where there is none. */
function atJoint(hit, change) {
  if (!jointOf(hit) && !(isBeam() && hit.member && !isSymbolic())) return "Click on a joint.";
  edit((form) => change(form, makeJoint(form, hit)));
}

function cycleSupport(form, name) {
  const types = form.kind === "truss" ? ["pin", "roller"] : ["pin", "roller", "fixed"];
  const index = rows(form, "supports").findIndex((support) => support.name === name);
  if (index < 0) return add(form, "supports", { name, type: rows(form, "supports").length ? "roller" : "pin" });
  const type = types[(types.indexOf(form.supports[index].type) + 1) % types.length];
  form.supports[index] = { name, type };
  return `supports.${index}`;
}

function toggleHinge(form, name) {
  const others = rows(form, "hinges").filter((hinge) => hinge !== name);
  form.hinges = others.length < rows(form, "hinges").length ? others : [...others, name];
}

const pointLoad = (name, size) => (hit) => {
  const place = placeOf(hit);
  if (!place) return draft.form.kind === "truss" ? "A truss is loaded at its joints." : "Click on a joint or a member.";
  edit((form) => `${add(form, "loads", { ...place, [name]: size })}.${name}`);
};

function spread(hit) {
  if (!hit.member) return "Click on a member.";
  const isUpright = hit.member.start[0] === hit.member.end[0];
  const [name, size] = isUpright ? ["wx", "5"] : ["wy", "-5"];
  edit((form) => `${add(form, "loads", { on: hit.member.pair, [name]: size })}.${name}`);
}

function spreadBetween(from, to) {
  if (!isBeam() || isSymbolic()) return spread(from.member ? from : to);
  const xs = [...positions().values()].map(([x]) => x);
  const onBeam = (hit) => Math.min(Math.max(positions().get(hit.joint)?.[0] ?? hit.grid[0], Math.min(...xs)), Math.max(...xs));
  const [start, end] = [from, to].map(onBeam).sort((a, b) => a - b);
  if (!(start < end)) return spread(from);
  edit((form) => `${add(form, "loads", { from: typed(start), to: typed(end), wy: "-5" })}.wy`);
}

function erase(hit) {
  const [table, index] = thingUnder(hit);
  if (!table) return "There is nothing there to erase.";
  draft.edit((form) => {
    if (table === "joints") structure.removeJoint(form, hit.joint);
    else if (table === "members") structure.removeMember(form, hit.member.pair);
    else form[table].splice(index, 1);
  });
}

function select(hit) {
  const [table, index] = thingUnder(hit);
  if (table) choose(`${table}.${index}`, true);
}

function moveJoint(from, to) {
  if (isSymbolic()) return IN_SYMBOLS;
  if (!from.joint || to.onGrid) return;
  edit((form) => {
    const index = form.joints.findIndex((joint) => joint.name === from.joint);
    const [x, y] = to.grid.map(typed);
    Object.assign(form.joints[index], isBeam() ? { x } : { x, y });
    return `joints.${index}`;
  });
}

export const TOOLS = {
  move: {
    words: "Select", icon: "M7 2v14l4-3.5 2.5 5.5 2-1-2.5-5.5h5z", click: select, drag: moveJoint,
    advice: "Click on something to find it in the forms. Drag a joint to move it, or the grid to look around.",
  },
  draw: {
    words: "Draw", icon: "M5 15 19 5M2 16.5a2 2 0 1 0 4 0 2 2 0 1 0-4 0M18 3.5a2 2 0 1 0 4 0 2 2 0 1 0-4 0", click: draw, drag: drawBetween,
    advice: "Click from point to point to draw members. To lift the pen, click the last joint again or press Esc.",
    beamAdvice: "Click on the line to mark each end of the beam, and any other point that you want to name.",
  },
  support: {
    words: "Support", icon: "M12 3 6 13h12zM3 13h18M7 13l-3 4m8-4-3 4m8-4-3 4", click: (hit) => atJoint(hit, cycleSupport),
    advice: "Click on a joint to support it. Click again to change the type of support.",
  },
  hinge: {
    words: "Hinge", icon: "M1 10h7m8 0h7M8 10a4 4 0 1 0 8 0 4 4 0 1 0-8 0", bends: true, click: (hit) => atJoint(hit, toggleHinge),
    advice: "Click on a joint to put a hinge in it, or to take one out.",
  },
  force: {
    words: "Force", icon: "M12 2v13m-4-4 4 4 4-4M3 18h18", click: pointLoad("fy", "-10"),
    advice: "Click where the force acts, then type its size under Loads. Downward is negative.",
  },
  spread: {
    words: "Distributed", icon: "M4 4h16M2 18h20M4 4v11m-2-3 2 3 2-3M12 4v11m-2-3 2 3 2-3M20 4v11m-2-3 2 3 2-3", bends: true, click: spread, drag: spreadBetween,
    advice: "Click on a member, then type the load’s size under Loads.",
    beamAdvice: "Click on a span, or drag along part of the beam. Then type the load’s size under Loads.",
  },
  couple: {
    words: "Couple", icon: "M7 15a7 7 0 1 0-1.5-7.5M4.5 3l1 4.5 4.5-1", bends: true, click: pointLoad("moment", "10"),
    advice: "Click where the couple acts, then type its size under Loads. Anticlockwise is positive.",
  },
  erase: {
    words: "Erase", icon: "M9 17 4 12l9-9 7 7-7 7zM8 8l7 7M9 17h12", click: erase,
    advice: "Click to take away a load, then a support, then the joint or the member itself.",
  },
};
