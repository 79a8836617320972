// The lines under a drawing that say what the pointer and the keys do.

/** @import { Tool } from "./gestures.js" */

const TOOL_HINTS = {
  select: "Drag a box to select people, or click one. Hold Ctrl to add a box.",
  move: "Drag a person to move them.",
};
export const KEYS_HINT =
  "N, P: next or previous person. Enter: watch. S: select. Shift and arrows: move.";

/**
 * Returns the hint for a tool, reworded if the device has a touch screen.
 * @param {Tool} tool
 * @param {string} usual The paint's own hint, which is used for the pan tool.
 * @param {boolean} tellsFirst Whether it takes a second tap to pick someone.
 */
export function hintFor(tool, usual, tellsFirst) {
  const hint = tool === "pan" ? usual : TOOL_HINTS[tool];
  if (!matchMedia("(pointer: coarse)").matches) return hint;
  return hint
    .replace("Click anyone", tellsFirst ? "Tap anyone twice" : "Tap anyone")
    .replace(/Click|Hover/, "Tap")
    .replace("click", "tap")
    .replace(/ (Scroll|Hold Ctrl).*/, "");
}
