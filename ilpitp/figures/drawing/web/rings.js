// A cascade laid out in rings: the seeds in the middle, then one band for each wave.

/** @import { Cascade, Numbers, Rings } from "./types.js" */

/** The rings with a margin, in the scene's units. */
export const RINGS_BOUNDS = { left: -395, top: -395, width: 790, height: 790 };

/**
 * Orders the nodes so that each comes after the node that activated it, to keep the arcs short.
 * @param {Cascade} cascade
 * @param {number} count
 */
function carrierOrder(cascade, count) {
  /** @type {number[][]} */
  const children = Array.from({ length: count }, () => []);
  /** @type {number[]} */
  const stack = [];
  for (let node = 0; node < count; node++) {
    (cascade.by[node] < 0 ? stack : children[cascade.by[node]]).push(node);
  }
  const order = [];
  for (let node = stack.pop(); node !== undefined; node = stack.pop()) {
    order.push(node);
    for (const child of children[node]) stack.push(child);
  }
  return order;
}

/**
 * Returns each node's position, and the bands' labels. A node that was never pressed gets NaN.
 * @param {Cascade | undefined} cascade
 * @param {Numbers} radius
 * @returns {Rings | null} Null unless there is a cascade that can be played.
 */
export function ringLayout(cascade, radius) {
  const { steps, step: stepOf } = cascade ?? {};
  if (!cascade || !steps || !stepOf) return null;
  const count = radius.length;
  /** @type {number[][]} */
  const bands = Array.from({ length: steps.length + 1 }, () => []);
  for (const node of carrierOrder(cascade, count)) {
    if (stepOf[node] >= 0) bands[stepOf[node]].push(node);
    else if (cascade.pressure[node] > 0) bands[steps.length].push(node);
  }
  const x = new Float32Array(count).fill(NaN);
  const y = new Float32Array(count).fill(NaN);
  /** @type {Rings["guides"]} */
  const guides = [];
  const gap = Math.min(300 / bands.length, 110);
  const opening = 0.22; // A wedge at the top stays free for the labels.
  let inner = 0;
  bands.forEach((band, step) => {
    if (!band.length) return;
    const area = band.reduce((sum, node) => sum + (2.3 * radius[node]) ** 2, 0);
    const cell = Math.sqrt(area / band.length);
    if (step > 0 || band.length > 1) inner += Math.max(gap, cell);
    const fitsOneRow = band.length > 1 && band.length <= 40;
    if (fitsOneRow) inner = Math.max(inner, (band.length * cell) / 5);
    const outer = Math.sqrt(inner ** 2 + area / Math.PI);
    const rows = Math.max(1, Math.ceil((outer - inner) / cell));
    const columns = Math.ceil(band.length / rows);
    band.forEach((node, place) => {
      const turn = (Math.floor(place / rows) + 0.5) / columns;
      const angle = opening + turn * (2 * Math.PI - 2 * opening);
      const distance = inner + (place % rows) * cell;
      x[node] = distance * Math.sin(angle);
      y[node] = -distance * Math.cos(angle);
    });
    const label = step < steps.length ? `wave ${steps[step].wave}` : "held out";
    if (step > 0) guides.push({ distance: inner + ((rows - 1) * cell) / 2, label });
    inner += (rows - 1) * cell;
  });
  const stretch = Math.min(2, 370 / Math.max(inner, 1));
  guides.forEach((guide) => (guide.distance *= stretch));
  return {
    x: x.map((v) => v * stretch),
    y: y.map((v) => v * stretch),
    guides,
    shrink: Math.min(1, stretch),
  };
}
