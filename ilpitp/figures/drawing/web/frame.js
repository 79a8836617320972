// A frame is one moment of a drawing, in pixels: everything that the painter needs.

import { CATEGORY, nodeCategories } from "./categories.js";

/** @import { Arcs, Box, Category, Frame, PlacedMark, Places, State, View } from "./types.js" */

const SMALLEST_RADIUS = 0.75;
const SMALLEST_STAR = 4.5; // Any smaller, and it would not be seen to be a star.
const PIXELS_TO_A_NAME = 4200;
const NO_LINKS = { from: [], to: [], ways: "" };

/**
 * @param {State} state
 * @param {View} view
 * @returns {Frame}
 */
export function frameOf(state, view) {
  const { scene, paint, preview, people, blend, rings, look } = state;
  const { categories, category } = nodeCategories(state);
  const places = placesOf(state, view, categories, category);
  const focus = preview ? null : (state.pointedAt ?? paint.focus ?? null);
  const hasMarks = !(preview || focus || blend || (people.isSelected && !paint.cascade));
  const marks = hasMarks ? placedMarks(state, view, places) : [];
  const { isSelected, bySize } = people;
  return {
    ...view,
    ...places,
    categories,
    category,
    arcs: preview && !paint.arrows ? [] : arcsOf(state, categories, category),
    links: blend ? NO_LINKS : (paint.links ?? scene.links),
    marks,
    guides: blend === 1 && rings ? rings.guides : [],
    labels: people.labels,
    captions: paint.captions,
    focus,
    named: isSelected && !paint.cascade ? bySize.filter((node) => isSelected[node]) : bySize,
    mostNames: look.hidesNames ? 0 : mostNames(state, view, marks.length),
    theme: state.theme,
  };
}

/**
 * Returns each node's position and radius in pixels.
 * @param {State} state
 * @param {View} view
 * @param {Category[]} categories
 * @param {Uint8Array} category
 * @returns {Places}
 */
function placesOf({ scene, people, blend, rings }, view, categories, category) {
  const { scale, origin } = view;
  // In a big network nodes grow more slowly than the zoom, so that zooming in opens gaps.
  const swell = scale * (scene.isSmall ? 1 : zoomOf(view) ** -0.35);
  const shrink = rings ? 1 + blend * (rings.shrink - 1) : 1;
  const least = categories.map(({ shape }) => (shape === "star" ? SMALLEST_STAR : SMALLEST_RADIUS));
  const [x, y, r] = [people.x.slice(), people.y.slice(), people.radius.slice()];
  for (let node = 0; node < r.length; node++) {
    if (rings) {
      x[node] = blend === 1 ? rings.x[node] : x[node] + blend * (rings.x[node] - x[node]);
      y[node] = blend === 1 ? rings.y[node] : y[node] + blend * (rings.y[node] - y[node]);
    }
    x[node] = origin.x + scale * x[node];
    y[node] = origin.y + scale * y[node];
    r[node] = Math.max(least[category[node]], r[node] * swell * shrink);
  }
  return { x, y, r };
}

/**
 * Returns how many times the view is zoomed in from the fitted view, and at least 1.
 * @param {View} view
 */
export const zoomOf = ({ scale, fitScale }) => Math.max(1, scale / fitScale);

/**
 * Returns how many names to write: a few at first, and more on zooming in, until the view is full.
 * @param {State} state
 * @param {View} view
 * @param {number} nMarks
 */
function mostNames({ scene }, view, nMarks) {
  const room = (view.width * view.height) / PIXELS_TO_A_NAME;
  const atFirst = scene.isSmall ? 40 : Math.max(3, room / 8 - nMarks);
  return Math.round(Math.min(Math.max(room, 40), atFirst * zoomOf(view) ** 2));
}

/**
 * Returns the paint's own arrows, or else the arc that carried the message to each active node.
 * @param {State} state
 * @param {Category[]} categories
 * @param {Uint8Array} category
 * @returns {Arcs[]}
 */
function arcsOf({ paint: { cascade, arrows }, player }, categories, category) {
  if (arrows) return arrows.map((some) => ({ ...some, grown: 1, isStrong: true }));
  if (!cascade) return [];
  return [CATEGORY.reached, CATEGORY.fresh].map((kind) => {
    /** @type {[number[], number[]]} */
    const [from, to] = [[], []];
    const isStrong = kind === CATEGORY.fresh;
    for (let node = 0; node < category.length; node++) {
      if (category[node] !== kind || cascade.by[node] < 0) continue;
      from.push(cascade.by[node]);
      to.push(node);
    }
    const grown = isStrong && cascade.steps ? player.grown : 1;
    return { from, to, color: categories[kind].color, grown, isStrong };
  });
}

/**
 * Returns the marks in pixels. The mark of someone who is not drawn uses its own x and y.
 * @param {State} state
 * @param {View} view
 * @param {Places} places
 * @returns {PlacedMark[]}
 */
function placedMarks({ marks, people }, { origin, scale }, { x, y, r }) {
  return marks.map((mark) => {
    const node = people.names.indexOf(mark.name);
    if (node >= 0) return { ...mark, node, x: x[node], y: y[node], r: r[node] };
    const place = { x: origin.x + scale * mark.x, y: origin.y + scale * mark.y };
    return { ...mark, node, ...place, r: SMALLEST_STAR };
  });
}

/**
 * Whether any part of a node is in sight.
 * @param {Places & Pick<View, "width" | "height">} frame
 * @param {number} node
 */
export const isInSight = ({ x, y, r, width, height }, node) =>
  x[node] > -r[node] &&
  x[node] < width + r[node] &&
  y[node] > -r[node] &&
  y[node] < height + r[node];

/**
 * Returns the node that is nearest to a point, or -1 if none is within `slack` pixels of it.
 * @param {Places} places
 * @param {{ x: number, y: number }} point
 * @param {number} slack
 */
export function nodeAt({ x, y, r }, point, slack) {
  let [nearest, least] = [-1, slack];
  for (let node = 0; node < r.length; node++) {
    const [across, down] = [x[node] - point.x, y[node] - point.y];
    const gap = Math.sqrt(across * across + down * down) - r[node];
    if (gap < least) [nearest, least] = [node, gap];
  }
  return nearest;
}

/**
 * Returns the nodes whose centres are inside a box.
 * @param {Places} places
 * @param {Box} box
 */
export function nodesIn({ x, y }, { left, top, width, height }) {
  return [...x.keys()].filter(
    (node) =>
      x[node] >= left && x[node] <= left + width && y[node] >= top && y[node] <= top + height,
  );
}
