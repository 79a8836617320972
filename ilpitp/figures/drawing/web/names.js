// Writes the most important names that fit without touching, and a lesson's captions.

import { isInSight } from "./frame.js";
import { channelsOf, clamp } from "./numbers.js";
import { boxesAround, cheapest, isInside, overlaps, squareAbout } from "./placing.js";
import { paintText } from "./symbols.js";

/** @import { Box, Frame, Pen } from "./types.js" */

const NAME_HEIGHT = 13;
const CAPTION_HEIGHT = 20;
const TRIES_FOR_EACH = 6;
const SMALLEST_KEPT_CLEAR = 5; // No name is written over another node of at least this radius.
const SMALLEST_WRITTEN_IN = 7.5; // A node of at least this radius may hold its name inside it.

/**
 * Writes names in order of importance: inside a node if they fit, or beside it if there is room.
 * @param {Pen} pen
 * @param {Frame} frame
 * @param {Box[]} labels The marks' labels, which names keep clear of.
 */
export function paintNames(pen, frame, labels) {
  const { x, y, r, theme, named, mostNames, marks } = frame;
  /** @type {number[]} */
  const tried = [];
  for (let at = 0; at < named.length && tried.length < TRIES_FOR_EACH * mostNames; at++) {
    if (isInSight(frame, named[at])) tried.push(named[at]);
  }
  const labelled = marks.filter(({ title }) => title).map(({ node }) => node);
  const outside = tried.filter(
    (node) => !paintInside(pen, frame, node) && !labelled.includes(node),
  );
  // A name may cover small nodes, but not a node that is big enough to matter.
  const big = tried.filter((node) => r[node] >= SMALLEST_KEPT_CLEAR);
  const taken = [
    ...(frame.covered ?? []),
    ...labels,
    ...marks.map((mark) => squareAbout(mark, mark.r + 5)),
    ...big.map((node) => squareAbout({ x: x[node], y: y[node] }, 0.7 * r[node])),
  ];
  let room = mostNames;
  if (outside.length) pen.font = `600 11.5px ${theme.font}`;
  for (const node of outside) {
    const [name, place] = [frame.labels[node], { x: x[node], y: y[node] }];
    const size = { width: pen.measureText(name).width + 4, height: NAME_HEIGHT };
    const [below, right, above, left] = boxesAround(place, size, 1.2 * r[node], 4);
    const box = [below, above, right, left].find(
      (it) => isInside(it, frame) && !taken.some((other) => overlaps(it, other)),
    );
    if (!box) continue;
    taken.push(box);
    paintText(pen, name, box.left + box.width / 2, box.top + box.height / 2, theme);
    if (!--room) return;
  }
}

/**
 * Writes a name inside its node if it fits there, and returns whether it did.
 * @param {Pen} pen
 * @param {Frame} frame
 * @param {number} node
 */
function paintInside(pen, { x, y, r, labels, category, categories, theme }, node) {
  const { shape, quiet, color } = categories[category[node]];
  if (r[node] < (shape === "star" ? 2 : 1) * SMALLEST_WRITTEN_IN) return false;
  pen.font = `600 ${clamp(Math.round(r[node] * 0.85), 11, 20)}px ${theme.font}`;
  if (pen.measureText(labels[node]).width > 1.75 * r[node]) return false;
  pen.fillStyle = shape === "ring" || quiet ? theme.ink : inkOn(color);
  pen.fillText(labels[node], x[node], y[node] + 1);
  return true;
}

/**
 * Returns black or white, whichever is easier to read on a colour.
 * @param {string} color
 */
function inkOn(color) {
  const [red, green, blue] = channelsOf(color).map((channel) => (channel / 255) ** 2.2);
  const luminance = 0.2126 * red + 0.7152 * green + 0.0722 * blue;
  return luminance < 0.18 ? "#FFFFFF" : "#0c111b";
}

/**
 * Writes each caption on the side of its node where it hides the least of any link or arrowhead.
 * @param {Pen} pen
 * @param {Frame} frame
 */
export function paintCaptions(pen, frame) {
  const { x, y, r, captions, theme } = frame;
  if (!captions) return;
  pen.font = `600 17px ${theme.font}`;
  const taken = captions.map((_, node) => squareAbout({ x: x[node], y: y[node] }, 0.75 * r[node]));
  const lines = specksOfLines(frame);
  captions.forEach((caption, node) => {
    const size = { width: pen.measureText(caption).width + 4, height: CAPTION_HEIGHT };
    const boxes = boxesAround({ x: x[node], y: y[node] }, size, r[node] + 3, 16);
    const box = cheapest(boxes, (it) => {
      const isBarred = !isInside(it, frame) || taken.some((other) => overlaps(it, other));
      return 1000 * Number(isBarred) + lines.filter((speck) => overlaps(it, speck)).length;
    });
    taken.push(box);
    paintText(pen, caption, box.left + box.width / 2, box.top + box.height / 2, theme);
  });
}

/**
 * Returns small squares along every link and arrow, so that a caption can count those it hides.
 * @param {Frame} frame
 */
function specksOfLines({ x, y, links, arcs }) {
  return [links, ...arcs].flatMap(({ from, to }) =>
    Array.from(from).flatMap((start, line) => {
      const [across, down] = [x[to[line]] - x[start], y[to[line]] - y[start]];
      const length = Math.min(200, Math.ceil(Math.hypot(across, down) / 8));
      return Array.from({ length }, (_, at) =>
        squareAbout(
          { x: x[start] + (across * at) / length, y: y[start] + (down * at) / length },
          4,
        ),
      );
    }),
  );
}
