// Paints a frame's nodes, names and marks, on the screen or in a saved figure.
// A "pen" is a canvas's 2D context, or the `SvgPen` that imitates one.

import { isInSight } from "./frame.js";
import { strokeArcs } from "./lines.js";
import { paintMarks, placeLabels } from "./marks.js";
import { paintCaptions, paintNames } from "./names.js";
import { paintBox, paintSymbol, paintText } from "./symbols.js";

/** @import { Category, Focus, Frame, Numbers, Pen } from "./types.js" */

const MOST_LIT_ARCS = 3000;

/**
 * Returns a category's layer. Faint and hollow nodes lie at the bottom, and stars on top.
 * @param {Category} category
 */
const levelOf = ({ shape, quiet }) =>
  quiet || shape === "ring" ? 0 : ({ diamond: 2, star: 3 }[shape] ?? 1);

/**
 * Returns the nodes that are in sight, from the bottom layer to the top.
 * @param {Frame} frame
 * @returns {Uint32Array}
 */
export function inPaintingOrder(frame) {
  const { category } = frame;
  const levels = frame.categories.map(levelOf);
  const nodes = new Uint32Array(category.length);
  let count = 0;
  for (const level of [...new Set(levels)].sort()) {
    for (let node = 0; node < category.length; node++) {
      if (levels[category[node]] === level && isInSight(frame, node)) nodes[count++] = node;
    }
  }
  return nodes.subarray(0, count);
}

/**
 * @param {Pen} pen
 * @param {Frame} frame
 * @param {Numbers} nodes
 */
export function paintSymbols(pen, { x, y, r, category, categories, theme }, nodes) {
  for (let at = 0; at < nodes.length; at++) {
    const node = nodes[at];
    paintSymbol(pen, categories[category[node]], x[node], y[node], r[node], theme);
  }
}

/**
 * Paints the rings' guides, and then either the names and marks, or the highlighted node.
 * @param {Pen} pen
 * @param {Frame} frame
 */
export function paintOverNodes(pen, frame) {
  pen.textAlign = "center";
  pen.textBaseline = "middle";
  paintGuides(pen, frame);
  if (frame.focus) return paintFocus(pen, frame, frame.focus);
  const labels = placeLabels(pen, frame);
  paintNames(pen, frame, labels);
  paintCaptions(pen, frame);
  paintMarks(pen, frame, labels);
}

/**
 * Paints the labelled circle that shows each wave in the layout of rings.
 * @param {Pen} pen
 * @param {Frame} frame
 */
function paintGuides(pen, { guides, origin, scale, theme }) {
  let labelled = -Infinity;
  for (const guide of guides) {
    pen.font = `11px ${theme.font}`;
    const distance = guide.distance * scale;
    pen.beginPath();
    pen.arc(origin.x, origin.y, distance, 0, 2 * Math.PI);
    pen.lineWidth = 1;
    pen.strokeStyle = "rgba(140,150,165,0.3)";
    pen.stroke();
    if (distance - labelled < 12) continue;
    paintText(pen, guide.label, origin.x, origin.y - distance, theme);
    labelled = distance;
  }
}

/**
 * Fades everything, and paints one person and their neighbours over it again.
 * @param {Pen} pen
 * @param {Frame} frame
 * @param {Focus} focus
 */
function paintFocus(pen, frame, { node, others, ways, legend }) {
  pen.globalAlpha = legend ? 0.82 : 0.7;
  paintBox(pen, frame.theme.paper, { left: 0, top: 0, width: frame.width, height: frame.height });
  pen.globalAlpha = 1;

  const lit = { ...frame, category: frame.category.slice(), r: frame.r.slice() };
  // A neighbour in a faint category gets a solid colour, so that it can be seen.
  const plain = frame.categories.map((it) => (it.quiet ? { ...it, color: "#8C96A5" } : it));
  lit.categories = legend ?? plain;
  others.forEach((other, at) => {
    if (legend) lit.category[other] = ways[at];
    lit.r[other] = Math.max(lit.r[other], others.length > 300 ? 1.6 : 2.6);
  });
  if (node >= 0) {
    if (legend) lit.category[node] = 0;
    lit.r[node] = Math.max(lit.r[node], 5);
    const arcs = [1, 2, 3].flatMap((way) => {
      const some = others.filter((_, at) => ways[at] === way).slice(0, MOST_LIT_ARCS);
      const own = some.map(() => node);
      const look = { color: legend?.[way].color ?? "#7B8594", grown: 1, isStrong: true };
      const both = [
        { from: own, to: some, ...look },
        { from: some, to: own, ...look },
      ];
      return way === 3 ? both : both[way - 1];
    });
    strokeArcs(pen, lit, arcs);
  }
  const own = node < 0 ? [] : [node];
  paintSymbols(
    pen,
    lit,
    [...others, ...own].filter((it) => isInSight(lit, it)),
  );
  const named = [...own, ...others.toSorted((one, other) => frame.r[other] - frame.r[one])];
  paintNames(pen, { ...lit, named, mostNames: Math.max(frame.mostNames, 16) }, []);
}
