// Which part of the model's plane the canvas shows, and the grid that clicks snap to.

const LEAST_SPACING = 18;
const EMPTY = { beam: [[0, 0], [10, 0]], other: [[0, 0], [10, 5]] };

export const view = {
  width: 600,
  height: 400,
  /** Pixels to the unit of length. */
  scale: 40,
  centre: [5, 2],

  toPixels([x, y]) {
    return [this.width / 2 + (x - this.centre[0]) * this.scale, this.height / 2 - (y - this.centre[1]) * this.scale];
  },

  toModel([across, down]) {
    return [this.centre[0] + (across - this.width / 2) / this.scale, this.centre[1] - (down - this.height / 2) / this.scale];
  },

  /** 1, 2 or 5 times a power of ten. */
  get step() {
    const least = LEAST_SPACING / this.scale;
    const power = 10 ** Math.floor(Math.log10(least));
    return [1, 2, 5, 10].map((n) => n * power).find((step) => step >= least);
  },

  snap(length) {
    return Number((Math.round(length / this.step) * this.step).toPrecision(10));
  },

  shows(point) {
    const [across, down] = this.toPixels(point);
    return across > 20 && across < this.width - 20 && down > 20 && down < this.height - 20;
  },

  /** Leaves a margin for the loads, the supports and the dimensions. */
  fit(points, isBeam) {
    const isEmpty = new Set(points.map(String)).size < 2;
    const shown = isEmpty ? [...points, ...EMPTY[isBeam ? "beam" : "other"]] : points;
    const [xs, ys] = [0, 1].map((axis) => shown.map((point) => point[axis]));
    const [wide, high] = [xs, ys].map((values) => Math.max(...values) - Math.min(...values));
    const [across, down] = isEmpty ? [0.8 * this.width, 0.6 * this.height] : [0.68 * this.width - 30, this.height - 190];
    this.scale = Number(Math.min(across / wide, Math.max(down, 110) / high).toPrecision(3));
    this.centre = [xs, ys].map((values) => (Math.max(...values) + Math.min(...values)) / 2);
    this.centre[1] -= 12 / this.scale;
  },
};
