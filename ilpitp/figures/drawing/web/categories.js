// @ts-nocheck
// Which category each node is in at this moment, and which categories the legend lists.
// Both depend on the paint, on the wave that is playing, and on any preview from the slider.

import { number } from "./elements.js";

// A cascade's legend.
export const CATEGORY = { seed: 0, fresh: 1, reached: 2, heldOut: 3, untouched: 4 };
const UNSEEN = { shape: "circle", color: "transparent" };

/** Each node's entry in the legend. */
export function nodeCategories({ paint, preview, player }) {
  const { legend, category, cascade } = paint;
  if (preview) {
    // A preview covers only the scene's own nodes. Of those that the paint added, a seed stays.
    const ofGuest = (node) =>
      legend[category[node]].shape === "star" ? preview.legend[CATEGORY.seed] : UNSEEN;
    return category.map((_, node) => preview.legend[preview.categories[node]] ?? ofGuest(node));
  }
  if (!cascade?.steps || player.finished) return category.map((index) => legend[index]);
  return cascade.step.map((step) => {
    if (step < 0 || step > player.step) return legend[CATEGORY.untouched];
    if (step === 0) return legend[CATEGORY.seed];
    return legend[step === player.step ? CATEGORY.fresh : CATEGORY.reached];
  });
}

/** The categories that have members, with their text. In mid-play only the reach is counted. */
export function legendEntries({ paint, preview, player }) {
  const { cascade, focus } = paint;
  const { legend } = preview ?? focus ?? paint;
  const isMidway = cascade?.steps && !player.finished && !focus;
  return legend.flatMap((category, index) => {
    let { count } = category;
    if (count === 0 || (count === null && !isMidway)) return [];
    if (isMidway && index !== CATEGORY.seed) {
      count = index === CATEGORY.reached ? cascade.steps[player.step].reach : null;
    }
    const isBare = count === null || (category.shape === "star" && count === 1);
    return { ...category, text: isBare ? category.label : `${category.label} (${number(count)})` };
  });
}
