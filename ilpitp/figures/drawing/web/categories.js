// Which category each node is in at this moment, and what the legend lists.
// Both depend on the paint, on the wave that is playing, and on any preview from the slider.

import { extent, measure, number } from "./numbers.js";

/** @import { Category, Colouring, State } from "./types.js" */

/** The index of each category in a cascade's legend. `fresh` is the wave that is playing. */
export const CATEGORY = { seed: 0, fresh: 1, reached: 2, heldOut: 3, untouched: 4 };

const FIRST_CODE = 48; // The character "0", which stands for the first category.

/**
 * Returns an unlabelled category for nodes that stay in the background.
 * @param {string} color
 * @returns {Category}
 */
const quiet = (color) => ({ label: "", shape: "circle", color, count: null, quiet: true });

const UNSEEN = quiet("rgba(0, 0, 0, 0)");
const NOT_SELECTED = quiet("rgba(148, 157, 171, 0.22)");

/**
 * Returns the colouring that replaces the paint's, if any: the slider's, or an offline menu's.
 * @param {Pick<State, "preview" | "look" | "paint">} state
 * @returns {Colouring | null}
 */
function standIn({ preview, look, paint }) {
  const { legend, categories } = look.colours[look.colour] ?? {};
  return preview ?? (legend && categories && !paint.cascade ? { legend, categories } : null);
}

/**
 * Returns the categories, and each node's index among them. Nodes outside a selection are faint.
 * @param {Pick<State, "paint" | "preview" | "player" | "look" | "people">} state
 */
export function nodeCategories(state) {
  const { paint, player, people } = state;
  const colouring = standIn(state);
  const categories = [...(colouring ?? paint).legend, UNSEEN, NOT_SELECTED];
  const category = Uint8Array.from(paint.category);
  const steps = paint.cascade?.step;
  if (colouring) {
    // A colouring covers only the scene's own nodes. The paint's guests are hidden, except seeds.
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
 * Returns the legend's categories that have members, each with its text. While a cascade is
 * part-way through, only the seeds and the reach so far show a count.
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
 * Returns the legend's notes: what colour, size and width show, and who is selected or hidden.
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
