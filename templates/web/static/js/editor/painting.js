// Draws on the canvas: the grid, the server's figure, and whatever the figure does not show yet.

import { byId, shape } from "../dom.js";
import { draft } from "./draft.js";
import { distance, lines, positions } from "./geometry.js";
import { isSamePair, typed } from "./structure.js";
import { view } from "./view.js";

const canvas = byId("canvas");
const layers = Object.fromEntries(["grid", "figure", "rough", "pointer"].map((name) => [name, shape("g")]));
canvas.append(...Object.values(layers));
let painted = "";

export function segment(start, end, look) {
  const [[x1, y1], [x2, y2]] = [view.toPixels(start), view.toPixels(end)];
  return shape("line", { class: look, x1, y1, x2, y2 });
}

export function dot(point, r, look) {
  const [cx, cy] = view.toPixels(point);
  return shape("circle", { class: look, cx, cy, r });
}

export function tag(point, words) {
  const [x, y] = view.toPixels(point);
  const isNearEdge = x > view.width - 110;
  return shape("text", { class: "tag", x: x + (isNearEdge ? -11 : 11), y: y - 11, "text-anchor": isNearEdge ? "end" : "start" }, words);
}

export const paintPointer = (...shapes) => layers.pointer.replaceChildren(...shapes.flat().filter(Boolean));

export function paint(hasNumbers) {
  layers.grid.replaceChildren(...(hasNumbers ? grid() : []));
  const figure = draft.answer?.figure;
  paintFigure(figure?.transform ? figure : null);
  paintRough(figure);
  canvas.setAttribute("aria-label", figure?.description ?? "An empty grid");
}

function grid() {
  const [[left, top], [right, bottom]] = [view.toModel([0, 0]), view.toModel([view.width, view.height])];
  const { step } = view;
  const marks = (low, high) => Array.from({ length: Math.ceil((high - low) / step) }, (_, n) => Math.ceil(low / step) + n);
  const look = (n) => (n ? "ruling" : "ruling axis");
  const every = step * view.scale < 36 ? 2 : 1;
  const tick = (n, x, y, anchor) => (n % every ? [] : shape("text", { class: "ticks", x, y, "text-anchor": anchor }, typed(n * step)));
  const isBeam = draft.form?.kind === "beam";
  return [
    ...marks(left, right).flatMap((n) => [
      segment([n * step, bottom], [n * step, top], look(n)),
      tick(n, view.toPixels([n * step, 0])[0], view.height - 6, "middle"),
    ]),
    ...(isBeam ? [0] : marks(bottom, top)).flatMap((n) => {
      const down = view.toPixels([0, n * step])[1];
      return [segment([left, n * step], [right, n * step], look(n)), isBeam || down > view.height - 20 ? [] : tick(n, 5, down + 3, "start")];
    }),
  ].flat();
}

function paintFigure(figure) {
  if (painted !== (figure?.svg ?? "")) {
    // The server's own markup, in which every word of the user's is escaped.
    layers.figure.innerHTML = painted = figure?.svg ?? "";
    for (const name of ["role", "aria-label", "tabindex"]) layers.figure.firstChild?.removeAttribute(name);
  }
  if (!figure) return;
  const { scale, x, y } = figure.transform;
  layers.figure.setAttribute("transform", `translate(${view.toPixels([0, 0])}) scale(${view.scale / scale}) translate(${-x} ${-y})`);
}

function paintRough(figure) {
  const at = positions();
  const drawn = new Map(figure?.joints.map(([name, ...point]) => [name, point]));
  const isDrawn = (name) => drawn.has(name) && distance(drawn.get(name), at.get(name)) * view.scale < 0.5;
  const pairs = new Set(figure?.middles.map(([pair]) => pair));
  const isRough = ({ pair }) => !pair.split("-").every(isDrawn) || !(pairs.has(pair) || [...pairs].some((each) => isSamePair(each, pair)));
  layers.rough.replaceChildren(
    ...lines().filter(isRough).map(({ start, end }) => segment(start, end, "rough")),
    ...[...at].filter(([name]) => !isDrawn(name)).flatMap(([name, point]) => [dot(point, 4, "handle"), tag(point, name)]),
  );
}
