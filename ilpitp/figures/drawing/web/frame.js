// @ts-nocheck
// A frame is one moment of a drawing, in pixels: everything that the painter needs.

import { CATEGORY, nodeCategories } from "./categories.js";
import { placedMarks } from "./marks.js";

/** The arc that carried the message to each node that it has reached so far. */
function carryingArcs({ paint: { cascade, legend }, player }, categories) {
  const arcs = [];
  cascade?.by.forEach((from, to) => {
    const fresh = categories[to] === legend[CATEGORY.fresh];
    if (from < 0 || !(fresh || categories[to] === legend[CATEGORY.reached])) return;
    const grown = fresh && cascade.steps ? player.grown : 1;
    arcs.push({ from, to, fresh, color: categories[to].color, grown });
  });
  return arcs;
}

/** How many names are written. Zooming in makes room for more. */
function nameLimit({ scene, names, marks }, zoom) {
  if (!scene.small) return Math.min(120, Math.round(9 * (zoom ** 1.3 - Math.sign(marks.length))));
  return names.length > 40 ? Math.round(28 * zoom ** 2) : 40;
}

export function currentFrame(drawing) {
  const { scene, paint, preview, home, blend, rings } = drawing;
  const { width, height, scale, origin, fitScale } = drawing.camera;
  const place = (axis) => {
    const [start, ringed] = [origin[axis], rings?.[axis]];
    return home[axis].map(
      (at, node) => start + scale * (ringed ? at + blend * (ringed[node] - at) : at),
    );
  };
  const [x, y, categories] = [place("x"), place("y"), nodeCategories(drawing)];

  // In a big network nodes grow more slowly than the zoom, so that zooming in opens gaps.
  const zoom = Math.max(1, scale / fitScale);
  const swell =
    scale * (scene.small ? 1 : zoom ** -0.35) * (rings ? 1 + blend * (rings.shrink - 1) : 1);
  // A star's points reach past its radius, and at a hub's full size would hide its followers.
  const starRadius = (size) => Math.max(8, size * swell * (scene.small ? 1 : 0.65));
  const r = drawing.radius.map((size, node) =>
    categories[node].shape === "star" ? starRadius(size) : Math.max(1.2, size * swell),
  );

  const shows = (node) =>
    x[node] > -r[node] &&
    x[node] < width + r[node] &&
    y[node] > -r[node] &&
    y[node] < height + r[node];
  return {
    x,
    y,
    r,
    categories,
    arcs: paint.links ?? (preview ? [] : carryingArcs(drawing, categories)),
    marks: preview || paint.focus || blend ? [] : placedMarks(drawing, { x, y, r }),
    guides: blend === 1 ? rings.guides : [],
    origin,
    scale,
    shows,
    names: drawing.labels,
    captions: paint.captions,
    focus: preview ? null : paint.focus,
    speck: preview ? 2.5 / devicePixelRatio : 0, // Smaller nodes are painted the quick way.
    byImportance: drawing.byImportance,
    nameLimit: nameLimit(drawing, zoom),
    theme: drawing.theme,
    width,
    height,
  };
}

/** The node that is nearest to a point, if it is within a few pixels; or else -1. */
export function nodeAt({ x, y, r }, px, py) {
  let [nearest, least] = [-1, 6];
  for (let node = 0; node < r.length; node++) {
    const gap = Math.hypot(x[node] - px, y[node] - py) - r[node];
    if (gap < least) [nearest, least] = [node, gap];
  }
  return nearest;
}
