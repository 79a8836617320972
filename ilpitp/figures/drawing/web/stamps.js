// Paints many small nodes straight into pixels. A "stamp" is a shape's pixels, worked out once.
// With no GPU, a canvas takes about ten times as long to fill a tiny circle as to copy its stamp.

import { channelsOf } from "./numbers.js";
import { isInked } from "./symbols.js";

/** @import { Frame } from "./types.js" */
/** @typedef {{ data: Uint8ClampedArray, width: number, height: number }} Pixels */
/** @typedef {{ reach: number, across: Int8Array, down: Int8Array, cover: Float32Array }} Stamp */

/** The largest radius that is stamped, in CSS pixels. */
export const LARGEST_STAMP = 4;

const SHAPES = ["circle", "ring", "diamond"];
const SIZES_TO_A_PIXEL = 6;
const SAMPLES = 4; // Along each side of a pixel.

/** @type {Map<number, Stamp>} */
const stamps = new Map();

/**
 * Returns the pixels that a shape touches, with the share of each that it covers.
 * @param {string} shape
 * @param {number} r In CSS pixels.
 * @param {number} ratio Device pixels per CSS pixel.
 * @param {number} x Where the shape's middle is within its pixel, from 0 to 1.
 * @param {number} y
 * @returns {Stamp}
 */
export function makeStamp(shape, r, ratio, x, y) {
  const reach = Math.ceil(1.26 * r * ratio);
  const touched = [];
  for (let down = -reach; down <= reach; down++) {
    for (let across = -reach; across <= reach; across++) {
      let inked = 0;
      for (let sample = 0; sample < SAMPLES ** 2; sample++) {
        const right = across + ((sample % SAMPLES) + 0.5) / SAMPLES - x;
        const below = down + (Math.floor(sample / SAMPLES) + 0.5) / SAMPLES - y;
        inked += Number(isInked(shape, r, right / ratio, below / ratio));
      }
      if (inked) touched.push([across, down, inked / SAMPLES ** 2]);
    }
  }
  return {
    reach,
    across: Int8Array.from(touched, (pixel) => pixel[0]),
    down: Int8Array.from(touched, (pixel) => pixel[1]),
    cover: Float32Array.from(touched, (pixel) => pixel[2]),
  };
}

/**
 * Stamps the nodes in order, each over the earlier ones. None of them may be a star.
 * @param {Pixels} pixels
 * @param {number} ratio
 * @param {Pick<Frame, "x" | "y" | "r" | "category" | "categories">} frame
 * @param {ArrayLike<number>} nodes
 */
export function stampNodes({ data, width, height }, ratio, frame, nodes) {
  const { x, y, r, category, categories } = frame;
  const colors = categories.map(({ color }) => channelsOf(color));
  const shapes = categories.map(({ shape }) => Math.max(0, SHAPES.indexOf(shape)));
  /** @type {Stamp[]} */
  const inUse = []; // An array is quicker to look in than the map is.
  for (let at = 0; at < nodes.length; at++) {
    const node = nodes[at];
    const [shape, size] = [shapes[category[node]], Math.round(r[node] * SIZES_TO_A_PIXEL)];
    const halfX = Math.floor(2 * ratio * x[node]);
    const halfY = Math.floor(2 * ratio * y[node]);
    const key = ((size * SHAPES.length + shape) << 2) | ((halfX & 1) << 1) | (halfY & 1);
    const { reach, across, down, cover } = (inUse[key] ??= stampFor(key, ratio));
    const [left, top, color] = [halfX >> 1, halfY >> 1, colors[category[node]]];
    const red = color[0],
      green = color[1],
      blue = color[2],
      opacity = color[3];
    const isAtEdge = left < reach || top < reach || left + reach >= width || top + reach >= height;
    for (let pixel = 0; pixel < cover.length; pixel++) {
      const column = left + across[pixel];
      const row = top + down[pixel];
      if (isAtEdge && (column < 0 || row < 0 || column >= width || row >= height)) continue;
      const place = 4 * (row * width + column);
      const own = cover[pixel] * opacity;
      const under = (data[place + 3] / 255) * (1 - own);
      const share = under ? own / (own + under) : 1;
      data[place] += share * (red - data[place]);
      data[place + 1] += share * (green - data[place + 1]);
      data[place + 2] += share * (blue - data[place + 2]);
      data[place + 3] = 255 * (own + under);
    }
  }
}

/**
 * Returns the stamp for a key, which is made on first use and then kept.
 * @param {number} key A size, a shape, and the quarter of its pixel that the middle is in.
 * @param {number} ratio
 */
function stampFor(key, ratio) {
  const fullKey = key + 1024 * Math.round(100 * ratio);
  let stamp = stamps.get(fullKey);
  if (!stamp) {
    const shape = SHAPES[(key >> 2) % SHAPES.length];
    const r = Math.floor((key >> 2) / SHAPES.length) / SIZES_TO_A_PIXEL;
    stamp = makeStamp(shape, r, ratio, key & 2 ? 0.75 : 0.25, key & 1 ? 0.75 : 0.25);
    stamps.set(fullKey, stamp);
  }
  return stamp;
}
