// Shows a scene's drawing with the latest paint, as soon as both have arrived.

import { NOT_ARRIVED, claimHolder, connect, drawingOf, keptDrawing } from "./drawings.js";
import { send } from "./events.js";

/** @import { Drawing } from "../../figures/drawing/web/drawing.js" */
/** @import { Paint } from "../../figures/drawing/web/types.js" */
/** @import { Component, ViewData } from "./types.js" */

/** @type {WeakMap<Drawing, { text: string, paint: Paint }>} */
const paints = new WeakMap();

/**
 * Parses a paint. The same text gives the same object, so that an unchanged paint is not redone.
 * @param {Drawing} drawing
 * @param {string} text
 */
function paintOf(drawing, text) {
  const known = paints.get(drawing);
  if (known?.text === text) return known.paint;
  /** @type {Paint} */
  const paint = JSON.parse(text);
  paints.set(drawing, { text, paint });
  return paint;
}

/**
 * Scrolls the headline into view when the cascade changes, since the click that changed it may
 * have been in a table further down.
 * @param {HTMLElement} holder
 * @param {string} story
 */
function revealAnswer(holder, story) {
  const isNew = (holder.dataset.story ?? story) !== story;
  holder.dataset.story = story;
  if (isNew) document.querySelector(".ilp-lead")?.scrollIntoView({ block: "nearest" });
}

/**
 * @param {Drawing} drawing
 * @param {HTMLElement} holder
 * @param {ViewData} data
 */
function show(drawing, holder, data) {
  const { picked, found, changed } = data;
  const paint = paintOf(drawing, data.paint);
  drawing.onPick = picked ? (name) => send(picked, name) : null;
  drawing.onFound = found ? (name) => send(found, name) : drawing.onPick;
  drawing.tellsFirst = drawing.canSelect = Boolean(changed); // In a lesson, one tap is a move.
  drawing.root.dataset.follows = data.follows;
  holder.style.setProperty("--height", `${data.height}px`);
  drawing.show(holder, paint, connect(drawing, data));
  const late = window.ilpitpMarks;
  if (data.awaits) drawing.setMarks(late?.of === data.awaits ? late.marks : []);
  if (data.follows) revealAnswer(holder, paint.cascade?.story ?? "");
}

/** @param {Component<ViewData>} component */
export default async function ({ data, parentElement }) {
  const claimed = claimHolder(parentElement);
  if (!claimed) return;
  const { holder, claim, isWanted } = claimed;
  // Another network's drawing must not stand in for this one's while that is on its way.
  if (!keptDrawing(data.scene)) holder.replaceChildren();
  const drawing = await drawingOf(data, isWanted);
  if (!isWanted()) return;
  if (!drawing) return holder.replaceChildren(NOT_ARRIVED);
  const refresh = () => holder.isConnected && show(drawing, holder, data);
  window.addEventListener("ilpitp-marks", refresh, { signal: claim.signal });
  refresh();
  return () => claim.abort();
}
