// Zooms with two fingers. Until the view has been moved, vis-network is given no touches, so that
// one finger scrolls the page, and it then cannot see a pinch either.

/** @import { Point } from "./types.js" */

/**
 * @param {HTMLElement} stage Only touches on the stage itself count, not those on its children.
 * @param {(factor: number, about: Point) => void} onPinch The point is in the stage's pixels.
 */
export function watchPinches(stage, onPinch) {
  /** @type {Map<number, Point>} */
  const fingers = new Map();
  /** @param {PointerEvent} event */
  const place = ({ pointerId, clientX, clientY }) => {
    const { left, top } = stage.getBoundingClientRect();
    fingers.set(pointerId, { x: clientX - left, y: clientY - top });
  };
  const span = () => {
    const [one, other] = fingers.values();
    const middle = { x: (one.x + other.x) / 2, y: (one.y + other.y) / 2 };
    return { middle, length: Math.max(1, Math.hypot(one.x - other.x, one.y - other.y)) };
  };
  stage.addEventListener("pointerdown", (event) => {
    if (event.pointerType === "touch" && event.target === stage) place(event);
  });
  stage.addEventListener("pointermove", (event) => {
    if (!fingers.has(event.pointerId)) return;
    if (fingers.size !== 2) return place(event);
    const before = span();
    place(event);
    const after = span();
    onPinch(after.length / before.length, after.middle);
  });
  stage.addEventListener("pointerup", ({ pointerId }) => fingers.delete(pointerId));
  stage.addEventListener("pointercancel", ({ pointerId }) => fingers.delete(pointerId));
}
