// One period of a dated network as a paint: its own people and links, on the whole layout.

import { BLANK_PAINT } from "./people.js";

/** @import { Paint, Period } from "./types.js" */

const ABSENT = {
  label: "Not in this period",
  shape: "circle",
  color: "rgba(148, 157, 171, 0.13)",
  count: 0, // This keeps it out of the legend.
  quiet: true,
};

/**
 * @param {Period} period
 * @param {number} nNodes The number of nodes in the scene.
 * @returns {Paint}
 */
export function periodPaint(period, nNodes) {
  /** @type {(values: number[], otherwise: number) => number[]} */
  const forEveryone = (values, otherwise) => {
    const all = Array.from({ length: nNodes }, () => otherwise);
    period.nodes.forEach((node, at) => (all[node] = values[at]));
    return all;
  };
  return {
    ...BLANK_PAINT,
    legend: [...period.legend, ABSENT],
    category: forEveryone(period.category, period.legend.length),
    degree: forEveryone(period.degree, 0),
    facts: [
      ["Reaches", forEveryone(period.reach, 0)],
      ["Reached by", forEveryone(period.reachedBy, 0)],
    ],
    links: period.links,
    only: period.nodes,
    description: `The network in ${period.name}.`,
  };
}
