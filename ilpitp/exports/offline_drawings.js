// Draws an offline page's network: once for each paint, in the element with that paint's id.

import { Drawing } from "../figures/drawing/web/drawing.js";
import { required } from "../support/web/required.js";

/** @import { Packed } from "./types.js" */

/**
 * The page's drawings, by the id of the element that holds each.
 * @type {Record<string, Drawing>}
 */
export const drawings = (window.drawings = {});

/**
 * Shows a paint in the element with this id, whose drawing is made on first use.
 * @param {string} id
 * @param {Packed["paints"][string]} paint
 * @param {Packed} packed
 */
export function showDrawing(id, paint, { scene, look }) {
  const drawing = (drawings[id] ??= new Drawing(scene));
  drawing.show(required(document, `#${id}`, HTMLElement), paint, look);
  return drawing;
}

/** @param {Packed} packed */
export default function (packed) {
  for (const [id, paint] of Object.entries(packed.paints)) {
    const { player } = showDrawing(id, paint, packed);
    if (paint.cascade) player.rest(player.last);
  }
}
