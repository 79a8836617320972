// Which category each node is in at this moment, and what the legend lists.
// Both depend on the paint, on the wave that is playing, and on any preview from the slider.

import { extent, measure, number } from "./numbers.js";

/** @import { Category, Colouring, State } from "./types.js" */

/** The places in a cascade's legend. */
export const CATEGORY = { seed: 0, fresh: 1, reached: 2, heldOut: 3, untouched: 4 };

const FIRST_CODE = 48;

/**
 * @param {string} color
 * @returns {Category}
 */
const quiet = (color) => ({ label: "", shape: "circle", color, count: null, quiet: true });

const UNSEEN = quiet("rgba(0, 0, 0, 0)");
const NOT_SELECTED = quiet("rgba(148, 157, 171, 0.22)");

/**
 * The colours that stand in for the paint's: the slider's, or those of an offline page's menu.
 * @param {Pick<State, "preview" | "look" | "paint">} state
 * @returns {Colouring | null}
 */
function standIn({ preview, look, paint }) {
  const { legend, categories } = look.colours[look.colour] ?? {};
  return preview ?? (legend && categories && !paint.cascade ? { legend, categories } : null);
}

/**
 * The categories, and each node's index among them. Those outside a selection are all faint.
 * @param {Pick<State, "paint" | "preview" | "player" | "look" | "people">} state
 */
export function nodeCategories(state) {
  const { paint, player, people } = state;
  const colouring = standIn(state);
  const categories = [...(colouring ?? paint).legend, UNSEEN, NOT_SELECTED];
  const category = Uint8Array.from(paint.category);
  const steps = paint.cascade?.step;
  if (colouring) {
    // It covers only the scene's own nodes. Of those that the paint added, a seed stays.
    const codes = colouring.categories;
    for (let node = 0; node < category.length; node++) {
      if (node < codes.length) category[node] = codes.charCodeAt(node) - FIRST_CODE;
      else if (category[node] !== CATEGORY.seed) category[node] = categories.length - 2;
    }
  } else if (steps && !player.finished) {
    for (let node = 0; node < category.length; node++) {
      const step = steps[node];
      if (step < 0 || step > player.step) category[node] = CATEGORY.untouched;
      else if (step > 0) category[node] = step < player.step ? CATEGORY.reached : CATEGORY.fresh;
    }
  }
  const { isSelected } = people;
  if (isSelected && !paint.cascade) {
    for (let node = 0; node < category.length; node++) {
      if (!isSelected[node]) category[node] = categories.length - 1;
      else if (categories[category[node]].quiet) category[node] = categories.length;
    }
    categories.push({ ...quiet("#6B7482"), quiet: false });
  }
  return { categories, category };
}

/**
 * The categories that have members, with their text. In mid-play only the reach is counted.
 * @param {Pick<State, "paint" | "preview" | "player" | "look">} state
 * @returns {(Category & { text: string })[]}
 */
export function legendEntries(state) {
  const { paint, preview, player } = state;
  const focused = preview ? null : paint.focus?.legend;
  const legend = focused ?? (standIn(state) ?? paint).legend;
  const step = !player.finished && !focused && paint.cascade?.steps?.[player.step];
  return legend.flatMap((category, index) => {
    let { count } = category;
    if (count === 0 || (count === null && !step)) return [];
    if (step && index !== CATEGORY.seed) count = index === CATEGORY.reached ? step.reach : null;
    const isBare = count === null || (category.shape === "star" && count === 1);
    const text = isBare ? category.label : `${category.label} (${number(count ?? 0)})`;
    return { ...category, text };
  });
}

/**
 * The rest of the legend: what colour, size and width stand for, and who is selected or hidden.
 * @param {Pick<State, "scene" | "look" | "paint">} state
 */
export function legendNotes({ scene, look, paint }) {
  /** @param {ArrayLike<number | null>} values */
  const span = (values) => {
    const ends = extent(values).filter(Number.isFinite).map(measure);
    return [...new Set(ends)].join(" to ") || "not given";
  };
  const { title, values = scene.degree } = look.sizes[look.size];
  const { weights } = paint.links ?? scene.links;
  const nHidden = look.hidesCrumbs ? scene.crumbs.length : 0;
  return [
    look.colour && !paint.cascade ? `Colour: ${look.colours[look.colour].title}` : "",
    paint.captions ? "" : `Size: ${title}, ${span(values)}`,
    look.hasWidths && weights ? `Width: weight, ${span(weights)}` : "",
    look.nSelected ? `${number(look.nSelected)} selected` : "",
    nHidden ? `${number(nHidden)} in small pieces hidden` : "",
  ].filter(Boolean);
}
