// Where the draft's joints and members are, and what lies under the pointer.

import { draft } from "./draft.js";
import { ends, members, numberIn, rows } from "./structure.js";
import { view } from "./view.js";

const REACH = 11;

const asTyped = (form, joint) => [numberIn(joint.x), form.kind === "beam" ? 0 : numberIn(joint.y)];
export const distance = ([x, y], [u, v]) => Math.hypot(x - u, y - v);

// A unit is the last word, after a space. Any other letter is a symbol.
const hasSymbol = (text = "") => /[A-Za-z]/.test(text.replace(/ (mm|cm|m|in|ft)$|sqrt|\de/g, ""));
export const isSymbolic = () => rows(draft.form, "joints").some((joint) => hasSymbol(joint.x) || hasSymbol(joint.y));

/** By name. A coordinate that is not a plain number is where the server drew it. */
export function positions(form = draft.form ?? {}) {
  const drawn = new Map(draft.answer?.figure?.joints.map(([name, ...point]) => [name, point]));
  const found = rows(form, "joints").map((joint) => {
    const point = asTyped(form, joint);
    return [joint.name, point.every(Number.isFinite) ? point : drawn.get(joint.name)];
  });
  return new Map(found.filter(([, point]) => point));
}

/** Each is { pair, start, end }. */
export function lines(form = draft.form ?? {}, at = positions(form)) {
  const found = members(form).map((pair) => ({ pair, start: at.get(ends(pair)[0]), end: at.get(ends(pair)[1]) }));
  return found.filter(({ start, end }) => start && end && distance(start, end) > 0);
}

/** How far along a member the point nearest to `point` is. */
export function along({ start, end }, point) {
  const length = distance(start, end);
  const dot = (point[0] - start[0]) * (end[0] - start[0]) + (point[1] - start[1]) * (end[1] - start[1]);
  return Math.min(Math.max(dot / length, 0), length);
}

export function offset(line, point) {
  const share = along(line, point) / distance(line.start, line.end);
  return distance(point, line.start.map((start, axis) => start + share * (line.end[axis] - start)));
}

function nearest(items, gap, reach) {
  const gaps = items.map(gap);
  const least = Math.min(...gaps);
  return least * view.scale <= reach ? items[gaps.indexOf(least)] : undefined;
}

/** { pixels, point, grid, joint, member, onGrid }. On a beam only x matters, so a click above it counts as one on it. */
export function under(pixels, reach = REACH) {
  const point = view.toModel(pixels);
  if (draft.form.kind === "beam") point[1] = 0;
  const at = positions();
  const grid = point.map((length) => view.snap(length));
  const joint = nearest([...at.keys()], (name) => distance(at.get(name), point), reach);
  const onGrid = [...at.keys()].find((name) => distance(at.get(name), grid) * view.scale < 1);
  const member = nearest(lines(draft.form, at), (line) => offset(line, point), reach);
  return { pixels, point, grid, member, joint, onGrid };
}
