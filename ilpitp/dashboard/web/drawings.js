// The tab's drawings. They outlive pages, which keeps zoom and pan across a change of page.

import { fetchWhole, pause } from "./app.js";
import { send } from "./events.js";

/** @import { Drawing } from "../../figures/drawing/web/drawing.js" */
/** @import { Look } from "../../figures/drawing/web/types.js" */
/** @import { DrawingData } from "./types.js" */

export const NOT_ARRIVED = "The drawing did not arrive. Reload to try again.";

const KEPT = 4;
const TRIES = 5;

/** @type {Map<string, Drawing>} */
const drawings = (window.ilpitpDrawings = new Map());
/** @type {Map<string, Promise<unknown>>} */
const requests = new Map();
/** @type {WeakMap<Drawing, { text: string, look: Look, lastSent: number }>} */
const looks = new WeakMap();
/** @type {WeakMap<HTMLElement, AbortController>} */
const claims = new WeakMap();

/**
 * Fetches and parses the JSON at an address. Gives null if the offer is gone or the server is down.
 * It retries while `isWanted`, since the server drops its offers while it opens another reading.
 * @param {string} address
 * @param {() => boolean} isWanted
 */
export async function fetchOffer(address, isWanted) {
  const fetchOnce = async () => {
    const answer = await fetchWhole(address).finally(() => requests.delete(address));
    return answer?.status === 200 ? JSON.parse(await answer.body.text()) : null;
  };
  for (let attempt = 0; attempt < TRIES && isWanted(); attempt++) {
    if (attempt) await pause(1000);
    if (!requests.has(address)) requests.set(address, fetchOnce());
    const found = await requests.get(address);
    if (found) return found;
  }
  return null;
}

/** @param {string} scene */
export const keptDrawing = (scene) => drawings.get(scene);

/**
 * The scene's drawing, or null if it did not arrive.
 * @param {DrawingData} data
 * @param {() => boolean} isWanted
 */
export async function drawingOf({ scene, address }, isWanted) {
  if (!drawings.has(scene)) {
    const loading = import("../../figures/drawing/web/drawing.js");
    const [{ Drawing }, found] = await Promise.all([loading, fetchOffer(address, isWanted)]);
    if (!found) return null;
    const description = /** @type {Drawing["scene"]} */ (found);
    if (!drawings.has(scene)) drawings.set(scene, new Drawing(description));
  }
  const drawing = drawings.get(scene);
  if (!drawing) return null;
  drawings.delete(scene);
  drawings.set(scene, drawing);
  if (drawings.size > KEPT) {
    const [[oldest, dropped]] = drawings;
    dropped.camera.destroy();
    drawings.delete(oldest);
  }
  return drawing;
}

/**
 * Has the drawing report its changes to the server, and gives the look that it is to show.
 * Until the server has heard the last change, the server's look is out of date and is ignored.
 * @param {Drawing} drawing
 * @param {DrawingData} data
 */
export function connect(drawing, { look: text, changed, heard }) {
  let known = looks.get(drawing);
  if (!known || (known.text !== text && heard >= known.lastSent)) {
    known = { text, look: JSON.parse(text), lastSent: 0 };
    looks.set(drawing, known);
  }
  const latest = known;
  drawing.onChange = changed ? (change) => (latest.lastSent = send(changed, change)) : null;
  return known.look;
}

/**
 * Takes over a component's holder element for this run, and aborts the last run's `claim` on it.
 * `isWanted` turns false once the component is run again or leaves the page.
 * @param {HTMLElement} parentElement
 */
export function claimHolder(parentElement) {
  const holder = parentElement.querySelector(".ilp-holder");
  if (!(holder instanceof HTMLElement)) return null; // The page has moved on while this loaded.
  claims.get(holder)?.abort();
  const claim = new AbortController();
  claims.set(holder, claim);
  return { holder, claim, isWanted: () => !claim.signal.aborted && holder.isConnected };
}
