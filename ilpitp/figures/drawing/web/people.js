// Who is in a drawing, where and how big, once the paint and the user's choices are applied.

import { extent } from "./numbers.js";

/** @import { Focus, Links, Look, Paint, People, Scene } from "./types.js" */

/** @type {Paint} What a drawing has until it is first shown. */
export const BLANK_PAINT = {
  legend: [],
  category: [],
  facts: [],
  marks: [],
  guests: { names: [], labels: [], degree: [], x: [], y: [] },
  description: "",
  hint: "",
};

/** @type {Look} */
export const PLAIN_LOOK = {
  sizes: [{ title: "Followers" }],
  size: 0,
  colours: [],
  colour: 0,
  hasWidths: false,
  hidesCrumbs: false,
  hidesNames: false,
  isFull: false,
  moved: [],
  selected: [],
  nSelected: 0,
  caption: "",
};

/**
 * Returns radii whose areas grow linearly with the values, and together cover little more than
 * the usual radii do. A node with no value is as small as the lowest.
 * @param {(number | null)[]} values
 * @param {number[]} usual
 */
export function radiiFor(values, usual) {
  const [[low, high], [least, most]] = [extent(values), extent(usual)];
  const [smallest, biggest] = [0.7 * least, Math.max(1.15 * most, 2.2 * least)];
  const radii = values.map((value) => {
    const share = ((value ?? low) - low) / (high - low) || 0;
    return Math.sqrt(smallest ** 2 + share * (biggest ** 2 - smallest ** 2));
  });
  /** @param {number[]} some */
  const area = (some) => some.reduce((sum, radius) => sum + radius ** 2, 0);
  const shrink = Math.min(1, Math.sqrt((1.2 * area(usual)) / area(radii)));
  return radii.map((radius) => radius * shrink);
}

/**
 * Lists the scene's nodes, and then the paint's guests: people in a cascade whom the scene omits.
 * @param {Scene} scene
 * @param {Paint} paint
 * @param {Look} look
 * @returns {People}
 */
export function listPeople(scene, { guests, degree = scene.degree, only }, look) {
  const values = look.sizes[look.size]?.values;
  const radii = values ? radiiFor(values, scene.radius) : scene.radius;
  const [smallest] = extent(radii);
  const radius = Float32Array.from(radii.concat(guests.x.map(() => smallest)));
  const x = Float32Array.from(scene.x.concat(guests.x));
  const y = Float32Array.from(scene.y.concat(guests.y));
  for (const [node, across, down] of look.moved) [x[node], y[node]] = [across, down];
  if (look.hidesCrumbs) for (const node of scene.crumbs) x[node] = y[node] = NaN;
  const isSelected = look.nSelected ? new Uint8Array(x.length) : null;
  if (isSelected) for (const node of look.selected) isSelected[node] = 1;
  const followers = Array.from(degree).concat(guests.degree);
  const bySize = Uint32Array.from(only ?? x.keys());
  bySize.sort((one, other) => radius[other] - radius[one] || followers[other] - followers[one]);
  return {
    names: scene.names.concat(guests.names),
    labels: scene.names.map((name, node) => scene.shortNames[node] ?? name).concat(guests.labels),
    degree: followers,
    x,
    y,
    radius,
    bySize,
    isSelected,
  };
}

/**
 * Returns the focus on one node and everyone whom a drawn link joins to it.
 * @param {Links} links
 * @param {number} node
 * @returns {Focus}
 */
export function withNeighbours({ from, to, ways }, node) {
  /** @type {Focus} */
  const focus = { node, others: [], ways: [] };
  for (let link = 0; link < from.length; link++) {
    if (from[link] !== node && to[link] !== node) continue;
    const [way, isOwn] = [Number(ways[link]), from[link] === node];
    focus.others.push(isOwn ? to[link] : from[link]);
    focus.ways.push(isOwn || way === 3 ? way : 3 - way);
  }
  return focus;
}

/**
 * Returns the rectangle that holds the scene's nodes where the layout put them.
 * @param {Pick<Scene, "x" | "y" | "radius" | "crumbs">} scene
 * @param {boolean} hidesCrumbs
 */
export function boundsOf({ x, y, radius, crumbs }, hidesCrumbs) {
  const room = Float32Array.from(radius, (r) => 1.5 * r);
  if (hidesCrumbs) for (const node of crumbs) room[node] = NaN;
  /** @param {number[]} along */
  const ends = (along) => [
    extent(room.map((reach, node) => along[node] - reach))[0],
    extent(room.map((reach, node) => along[node] + reach))[1],
  ];
  const [[left, right], [top, bottom]] = [ends(x), ends(y)];
  return { left, top, width: right - left, height: bottom - top };
}
