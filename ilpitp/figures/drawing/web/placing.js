// Finds room for a label beside a node.

import { clamp } from "./numbers.js";

/** @import { Box, Places, View } from "./types.js" */

/** @typedef {(cell: number) => unknown} Visit */

const CELL = 8; // Pixels.

/**
 * @param {Box} one
 * @param {Box} other
 */
export const overlaps = (one, other) =>
  one.left < other.left + other.width &&
  other.left < one.left + one.width &&
  one.top < other.top + other.height &&
  other.top < one.top + one.height;

/**
 * @param {Box} box
 * @param {Pick<View, "width" | "height">} view
 */
export const isInside = ({ left, top, width, height }, view) =>
  left >= 0 && top >= 0 && left + width <= view.width && top + height <= view.height;

/**
 * Returns the square that extends `reach` to each side of a point.
 * @param {{ x: number, y: number }} point
 * @param {number} reach
 * @returns {Box}
 */
export const squareAbout = ({ x, y }, reach) => ({
  left: x - reach,
  top: y - reach,
  width: 2 * reach,
  height: 2 * reach,
});

/**
 * Returns `count` boxes around a point, the first below it, with their near edges at `distance`.
 * @param {{ x: number, y: number }} point
 * @param {Pick<Box, "width" | "height">} size
 * @param {number} distance
 * @param {number} count
 * @returns {Box[]}
 */
export function boxesAround({ x, y }, { width, height }, distance, count) {
  return Array.from({ length: count }, (_, turn) => {
    const angle = (2 * Math.PI * turn) / count;
    const [across, down] = [Math.sin(angle), Math.cos(angle)];
    // Straight below the point, the box is centred on it. To one side, its nearer end is beside it.
    const lean = (/** @type {number} */ part) => clamp(1.6 * part, -1, 1);
    const middleX = x + across * distance + (lean(across) * width) / 2;
    const middleY = y + down * distance + (lean(down) * height) / 2;
    return { left: middleX - width / 2, top: middleY - height / 2, width, height };
  });
}

/**
 * Returns the item that costs the least, or the first such item on a tie.
 * @template Item
 * @param {Item[]} items
 * @param {(item: Item) => number} costOf
 */
export function cheapest(items, costOf) {
  const costs = items.map(costOf);
  return items[costs.indexOf(Math.min(...costs))];
}

/**
 * Returns a function that says how much of a box the nodes fill, from 0 to 1, by their weights.
 * @param {Places & Pick<View, "width" | "height">} frame
 * @param {(node: number) => number} weightOf How much it would matter to hide a node, up to 1.
 */
export function crowdingOf({ x, y, r, width, height }, weightOf) {
  const [columns, rows] = [Math.ceil(width / CELL), Math.ceil(height / CELL)];
  const cells = new Float32Array(columns * rows);
  /** @type {(at: number, count: number) => number} */
  const cellAt = (at, count) => clamp(Math.floor(at / CELL), 0, count - 1);
  /** @type {(left: number, top: number, right: number, bottom: number, visit: Visit) => void} */
  const eachCell = (left, top, right, bottom, visit) => {
    const [first, last] = [cellAt(left, columns), cellAt(right, columns)];
    for (let row = cellAt(top, rows); row <= cellAt(bottom, rows); row++) {
      for (let column = first; column <= last; column++) visit(row * columns + column);
    }
  };
  let weight = 0;
  /** @type {Visit} */
  const fill = (cell) => (cells[cell] = Math.max(cells[cell], weight));
  for (let node = 0; node < r.length; node++) {
    if (!(x[node] >= 0 && x[node] < width && y[node] >= 0 && y[node] < height)) continue;
    weight = weightOf(node);
    eachCell(x[node] - r[node], y[node] - r[node], x[node] + r[node], y[node] + r[node], fill);
  }
  return (/** @type {Box} */ { left, top, width, height }) => {
    let [filled, count] = [0, 0];
    eachCell(left, top, left + width, top + height, (cell) => {
      filled += cells[cell];
      count++;
    });
    return filled / count;
  };
}
