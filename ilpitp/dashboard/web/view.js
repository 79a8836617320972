// @ts-nocheck
// Shows a scene's drawing with the latest paint, as soon as both have arrived.

import { fetchWhole, pause } from "./app.js";
import { send } from "./events.js";

const KEPT = 4;
const TRIES = 5;
// Drawings outlive pages, which is what keeps zoom and pan across a page switch.
const drawings = (window.ilpitpDrawings = new Map());
const requests = new Map();

/** The scene's drawing; or null if the server no longer offers it, or cannot be reached. */
async function fetchDrawing(scene, address) {
  const loading = import("../../figures/drawing/web/drawing.js");
  const [{ Drawing }, answer] = await Promise.all([loading, fetchWhole(address)]);
  if (answer?.status !== 200) return null;
  const description = JSON.parse(await answer.body.text());
  if (!drawings.has(scene)) drawings.set(scene, new Drawing(description));
  return drawings.get(scene);
}

function drawingOf({ scene, address }) {
  if (!requests.has(address)) {
    requests.set(address, fetchDrawing(scene, address).finally(() => requests.delete(address)));
  }
  return requests.get(address);
}

function markAsUsed(scene, drawing) {
  drawings.delete(scene);
  drawings.set(scene, drawing);
  if (drawings.size > KEPT) {
    const [oldest] = drawings.keys();
    drawings.get(oldest).camera.destroy();
    drawings.delete(oldest);
  }
}

/** A new cascade is the answer to a click, which may have been in a table further down. */
function revealAnswer(holder, story) {
  const isNew = "story" in holder && story !== holder.story;
  holder.story = story;
  if (isNew) document.querySelector(".ilp-lead")?.scrollIntoView({ block: "nearest" });
}

function show(drawing, holder, data) {
  const { toolbar } = drawing;
  drawing.onPick = data.picked ? (name) => send(data.picked, name) : null;
  toolbar.finder.onFound = data.found ? (name) => send(data.found, name) : drawing.onPick;
  toolbar.offerColours(data.colours, data.colour, (at) => send(data.coloured, at));
  drawing.root.dataset.follows = data.follows;
  drawing.show(holder, data.paint, data.height);
  const late = window.ilpitpMarks;
  if (data.awaits) drawing.setMarks(late?.of === data.awaits ? late.marks : []);
  if (data.follows) revealAnswer(holder, data.paint.cascade?.story);
}

export default async function ({ data, parentElement }) {
  const holder = parentElement.querySelector(".ilp-holder");
  if (!holder) return; // The page has moved on while this module was loading.
  holder.listening?.abort();
  const listening = (holder.listening = new AbortController());
  // Another network's drawing must not stand in for this one's while that is on its way.
  if (!drawings.has(data.scene)) holder.replaceChildren();
  const isWanted = () => !listening.signal.aborted && holder.isConnected;
  let drawing = drawings.get(data.scene);
  for (let attempt = 0; !drawing && attempt < TRIES && isWanted(); attempt++) {
    if (attempt) await pause(1000); // The server drops its offers while it opens another reading.
    drawing = await drawingOf(data);
  }
  if (!isWanted()) return;
  if (!drawing) return holder.replaceChildren("The drawing did not arrive. Reload to try again.");
  markAsUsed(data.scene, drawing);
  const shown = { ...data, paint: JSON.parse(data.paint) };
  const refresh = () => holder.isConnected && show(drawing, holder, shown);
  window.addEventListener("ilpitp-marks", refresh, { signal: listening.signal });
  refresh();
  return () => listening.abort();
}
