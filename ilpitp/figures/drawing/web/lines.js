// Strokes links and arrows with a pen. density.js takes over where there are too many for that.

import { zoomOf } from "./frame.js";
import { extent, interpolate } from "./numbers.js";

/** @import { Arcs, Frame, Lines, Pen, Places } from "./types.js" */

export const LINK_COLOR = "#8C96A5";

/** More lines than this are counted into pixels, on the screen and in a PNG. */
export const MOST_STROKED = 2500;

const MOST_WITH_HEADS = 200;
const MOST_PATHS = 1500;
const WIDEST_LINK = 7;

/** @param {Lines[]} batches */
export const countOf = (batches) => batches.reduce((sum, { from }) => sum + from.length, 0);

/**
 * Returns each link's width in pixels, in proportion to the square root of its weight.
 * @param {number[]} weights
 */
export function widthsOf(weights) {
  const [, heaviest] = extent(weights);
  return weights.map((weight) => Math.max(0.5, WIDEST_LINK * Math.sqrt(weight / heaviest) || 0));
}

/**
 * Strokes every link. Very many links share a limited number of paths, to keep an SVG file small.
 * @param {Pen} pen
 * @param {Frame} frame
 * @param {boolean} hasArrows
 */
export function strokeLinks(pen, frame, hasArrows) {
  const { from, to, ways } = frame.links;
  const sizes = [20, 70, 300, 1500, 8000, 50_000, 300_000];
  // Many links among few people are long, and add up to more ink, so they are drawn fainter.
  const faintness = Math.min(1, Math.sqrt((6 * frame.r.length) / from.length) + 0.15);
  pen.globalAlpha = interpolate(from.length, sizes, [0.8, 0.55, 0.42, 0.4, 0.2, 0.08, 0.04]);
  pen.globalAlpha *= faintness;
  const width = interpolate(from.length, sizes, [2.1, 1.3, 1, 0.8, 0.6, 0.4, 0.3]);
  pen.lineWidth = width * Math.min(2, zoomOf(frame) ** 0.3);
  pen.strokeStyle = pen.fillStyle = LINK_COLOR;
  const nPaths = Math.min(from.length, from.length > MOST_STROKED ? MOST_PATHS : Infinity);
  for (let path = 0; path < nPaths; path++) {
    pen.beginPath();
    for (let link = path; link < from.length; link += nPaths)
      trace(pen, frame, from[link], to[link]);
    pen.stroke();
  }
  for (let link = 0; hasArrows && link < from.length; link++) {
    if (ways[link] !== "2") paintArrowhead(pen, frame, from[link], to[link], 1);
    if (ways[link] !== "1") paintArrowhead(pen, frame, to[link], from[link], 1);
  }
  pen.globalAlpha = 1;
}

/**
 * Strokes the heaviest links again over the plain ones, with widths that show their weights.
 * @param {Pen} pen
 * @param {Frame} frame
 */
export function strokeWeights(pen, frame) {
  const { from, to, weights } = frame.links;
  if (!weights) return;
  const widths = widthsOf(weights);
  const least = Float32Array.from(widths).sort().at(-MOST_STROKED) ?? 0;
  const thinnest = Math.max(least, extent(widths)[0]);
  const nWide = widths.filter((width) => width > thinnest).length;
  const slim = interpolate(nWide, [100, MOST_STROKED], [1, 0.6]);
  pen.strokeStyle = LINK_COLOR;
  widths.forEach((width, link) => {
    if (width <= thinnest) return;
    pen.globalAlpha = 0.2 + (0.5 * width) / WIDEST_LINK;
    pen.lineWidth = width * slim;
    pen.beginPath();
    trace(pen, frame, from[link], to[link]);
    pen.stroke();
  });
  pen.globalAlpha = 1;
}

/**
 * Strokes arrows from one node to the rim of another. A cascade's newest ones are still growing.
 * @param {Pen} pen
 * @param {Frame} frame
 * @param {Arcs[]} batches
 */
export function strokeArcs(pen, frame, batches) {
  const count = countOf(batches);
  const isRoomy = count < MOST_WITH_HEADS;
  pen.lineWidth = frame.captions ? 3 : isRoomy ? 1.8 : 1;
  for (const { from, to, color, grown, isStrong } of batches) {
    const faintness = (frame.guides.length ? 0.4 : 1) * Math.min(1, Math.sqrt(5000 / count));
    pen.globalAlpha = isRoomy ? 0.85 : (isStrong ? 0.3 : 0.15) * faintness;
    pen.strokeStyle = pen.fillStyle = color;
    for (let arc = 0; arc < from.length; arc++) {
      const tip = tipOf(frame, from[arc], to[arc], grown);
      if (!tip) continue;
      pen.beginPath();
      pen.moveTo(frame.x[from[arc]], frame.y[from[arc]]);
      pen.lineTo(tip.x, tip.y);
      pen.stroke();
      if (isRoomy) paintArrowhead(pen, frame, from[arc], to[arc], grown);
    }
  }
  pen.globalAlpha = 1;
}

/**
 * Adds a line between two nodes to the path, unless either is hidden or both are beyond one edge.
 * @param {Pen} pen
 * @param {Frame} frame
 * @param {number} one
 * @param {number} other
 */
function trace(pen, { x, y, width, height }, one, other) {
  const isAcross = Math.max(x[one], x[other]) > 0 && Math.min(x[one], x[other]) < width;
  if (!(isAcross && Math.max(y[one], y[other]) > 0 && Math.min(y[one], y[other]) < height)) return;
  pen.moveTo(x[one], y[one]);
  pen.lineTo(x[other], y[other]);
}

/**
 * Returns where an arrow ends and its direction, or null if the two nodes touch.
 * @param {Places} places
 * @param {number} from
 * @param {number} to
 * @param {number} grown The share of its full length that the arrow has, from 0 to 1.
 */
export function tipOf({ x, y, r }, from, to, grown) {
  const length = Math.hypot(x[to] - x[from], y[to] - y[from]);
  if (!(length > r[to] + r[from])) return null;
  const [across, down] = [(x[to] - x[from]) / length, (y[to] - y[from]) / length];
  const reach = (length - r[to] - 1) * grown;
  return { x: x[from] + across * reach, y: y[from] + down * reach, across, down };
}

/**
 * @param {Pen} pen
 * @param {Places} places
 * @param {number} from
 * @param {number} to
 * @param {number} grown
 */
function paintArrowhead(pen, places, from, to, grown) {
  const tip = tipOf(places, from, to, grown);
  if (!tip) return;
  const { x, y, across, down } = tip;
  const head = Math.min(11, 3 + places.r[to]);
  pen.beginPath();
  pen.moveTo(x, y);
  pen.lineTo(x - head * (across + 0.4 * down), y - head * (down - 0.4 * across));
  pen.lineTo(x - head * (across - 0.4 * down), y - head * (down + 0.4 * across));
  pen.fill();
}
