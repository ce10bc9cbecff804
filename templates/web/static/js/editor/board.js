// The drawing board: its tools, the pointer, and keeping the structure in view.

import { all, button, byId, shape } from "../dom.js";
import { draft } from "./draft.js";
import { distance, isSymbolic, lines, positions, under } from "./geometry.js";
import { dot, paint, paintPointer, segment, tag } from "./painting.js";
import { ends, rows, typed } from "./structure.js";
import { TOOLS, pen } from "./tools.js";
import { view } from "./view.js";

const canvas = byId("canvas");
const DRAG = 8;
let tool = "move";
let press = null;
let seen = "";

const repaint = () => paint(!(draft.form && isSymbolic()));
const pixelsOf = (event) => {
  const box = canvas.getBoundingClientRect();
  return [event.clientX - box.left - canvas.clientLeft, event.clientY - box.top - canvas.clientTop];
};

function advise(words) {
  const { advice, beamAdvice } = TOOLS[tool];
  byId("advice").textContent = words || (draft.form?.kind === "beam" && beamAdvice) || advice;
}

function pick(name) {
  canvas.dataset.tool = tool = name;
  pen.from = null;
  for (const each of all("#tools button")) each.setAttribute("aria-pressed", each.dataset.tool === name);
  paintPointer();
  advise();
}

function rescaled() {
  repaint();
  if (draft.scale === view.scale) return;
  draft.scale = view.scale;
  draft.refresh();
}

function fit() {
  view.fit([...positions().values()], draft.form?.kind === "beam");
  rescaled();
}

function zoom(factor) {
  view.scale = Math.min(Math.max(Number((view.scale * factor).toPrecision(3)), 1e-6), 1e6);
  rescaled();
}

/** The view follows typing, and holds still under clicks, which can only land within it. */
function follow() {
  const points = [...positions().values()];
  const isTyped = !["draw", "move"].includes(tool) || document.activeElement.matches("input, textarea");
  const size = Math.max(0, ...points.map((point) => distance(point, points[0]))) * view.scale;
  const hasMoved = String(points) !== seen;
  seen = String(points);
  if (hasMoved && (!points.every((point) => view.shows(point)) || (isTyped && size > 0 && size < 60))) fit();
  else repaint();
  for (const each of all("#tools button")) each.hidden = TOOLS[each.dataset.tool].bends && draft.form?.kind === "truss";
  if (TOOLS[tool].bends && draft.form?.kind === "truss") pick("move");
}

function hover(hit) {
  const at = positions();
  const isMoving = tool === "move" && press?.hit.joint && press.isDrag;
  const joint = at.get(isMoving ? null : hit.joint);
  const showsGrid = !isSymbolic() && (tool === "draw" || isMoving || (draft.form.kind === "beam" && hit.member && tool !== "move"));
  const point = joint ?? (showsGrid && hit.grid);
  const pulled = isMoving ? lines().map(({ pair }) => ends(pair)).filter((pair) => pair.includes(press.hit.joint)) : [];
  const anchors = pulled.map((pair) => at.get(pair.find((name) => name !== press.hit.joint)));
  if (press?.isDrag && TOOLS[tool].drag && tool !== "move") anchors.push(press.hit.grid);
  else if (pen.from) anchors.push(at.get(pen.from));
  paintPointer(
    point ? anchors.filter(Boolean).map((anchor) => segment(anchor, point, "rough band")) : [],
    point ? dot(point, 8, "halo") : hit.member && segment(hit.member.start, hit.member.end, "halo along"),
    point && !joint && tag(point, draft.form.kind === "beam" ? `x = ${typed(point[0])}` : point.map(typed).join(", ")),
  );
}

function onMove(event) {
  if (!draft.canEditForm) return;
  const pixels = pixelsOf(event);
  if (press) press.isDrag ||= distance(pixels, press.pixels) > DRAG;
  if (!(press?.isDrag && tool === "move" && !press.hit.joint)) return hover(under(pixels));
  view.centre = press.centre.map((start, axis) => start + ((axis ? 1 : -1) * (pixels[axis] - press.pixels[axis])) / view.scale);
  paintPointer();
  repaint();
}

function onUp(event) {
  const [start, { click, drag }] = [press, TOOLS[tool]];
  press = null;
  if (!start || !draft.canEditForm) return;
  if (!start.isDrag) advise(click(start.hit));
  else if (tool !== "move" || start.hit.joint) advise(drag ? drag(start.hit, under(pixelsOf(event))) : click(start.hit));
  hover(under(pixelsOf(event)));
}

function measure() {
  const isNew = view.width !== canvas.clientWidth;
  Object.assign(view, { width: canvas.clientWidth, height: canvas.clientHeight });
  return isNew;
}

/** Once the first answer is in, since symbolic joints have no place until then. */
export function startBoard() {
  for (const [name, { words, icon }] of Object.entries(TOOLS)) {
    const picture = shape("svg", { viewBox: "0 0 24 20", "aria-hidden": "true" }, shape("path", { d: icon }));
    byId("tools").append(button([picture, words], () => pick(name), { "data-tool": name }));
  }
  pick(draft.form && !rows(draft.form, "joints").length ? "draw" : "move");
  measure();
  fit();
  follow();
  draft.on("edit answer", follow);
  new ResizeObserver(() => (measure() ? fit() : repaint())).observe(canvas);
  canvas.addEventListener("pointerdown", (event) => {
    if (event.button || !draft.canEditForm) return;
    canvas.setPointerCapture(event.pointerId);
    press = { pixels: pixelsOf(event), hit: under(pixelsOf(event)), centre: view.centre };
  });
  canvas.addEventListener("pointermove", onMove);
  canvas.addEventListener("pointerup", onUp);
  canvas.addEventListener("pointercancel", () => (press = null));
  canvas.addEventListener("pointerleave", () => paintPointer(pen.from && positions().has(pen.from) && dot(positions().get(pen.from), 8, "halo")));
  addEventListener("keydown", (event) => event.key === "Escape" && pick(tool));
  byId("fit").addEventListener("click", fit);
  byId("zoom-in").addEventListener("click", () => zoom(1.4));
  byId("zoom-out").addEventListener("click", () => zoom(1 / 1.4));
}
