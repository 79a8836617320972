// Fetches frames from the server. A frame is what the page shows at one of the slider's stops, and
// a series has one for every stop. A feed is the series that a part of the open page is showing.

import { fetchWhole, isPageRunning, pause } from "../app.js";

/** @import { Frames } from "../../../figures/slider/web/types.js" */
/** @import { Feed, SeriesOffer } from "../types.js" */

const KEPT = 8;
const BETWEEN_REQUESTS = 150;
// Fetching goes on for this long after each action, so a huge network may not get all its frames.
const LONGEST = 30_000;

/** @type {Map<string, Frames>} */
const framesBySeries = new Map();
/** @type {Map<string, Feed>} */
const feeds = (window.ilpitpFeeds = new Map());
let activeAt = 0;

/**
 * The feed of this name, if the open page has one.
 * @param {string} name
 */
export function feed(name) {
  const found = feeds.get(name);
  return found?.holder.isConnected ? found : null;
}

/**
 * Begins to fetch the frames that the browser lacks, unless the page moves on within `delay`.
 * @param {string} name
 * @param {SeriesOffer} offer
 * @param {HTMLElement} holder The feed ends when this leaves the page.
 * @param {number} delay In milliseconds.
 */
export async function startFeed(name, { series, address }, holder, delay) {
  activeAt = performance.now();
  if (feeds.get(name)?.address === address && feeds.get(name)?.holder === holder) return;
  const started = { frames: framesOf(series), address, holder };
  feeds.set(name, started);
  await pause(delay);
  while (feed(name) === started && (await fetchSome(started))) await pause(BETWEEN_REQUESTS);
}

/** @param {string} series */
function framesOf(series) {
  const frames = framesBySeries.get(series) ?? [];
  framesBySeries.delete(series);
  framesBySeries.set(series, frames);
  const [oldest] = framesBySeries.keys();
  if (framesBySeries.size > KEPT) framesBySeries.delete(oldest);
  return frames;
}

/**
 * Asks for the missing frames, nearest first. Gives false once there are none.
 * @param {Feed} feed
 */
async function fetchSome({ frames, address }) {
  const slider = document.querySelector(".ilp-slider")?.slider;
  if (!slider) return true;
  const stops = [...slider.values.keys()].filter((stop) => !frames[stop]);
  if (!stops.length) return false;
  const isInUse = slider.isHeld || slider.playing;
  if (isInUse) activeAt = performance.now();
  else if (isPageRunning() || performance.now() - activeAt > LONGEST) return true;
  const answer = await fetchWhole(`${address}?near=${slider.stopAfter(0)}&stops=${stops}`, 1);
  if (answer?.status === 200) {
    Object.assign(frames, JSON.parse(await answer.body.text()));
    slider.draw();
  } else await pause(2000);
  return true;
}
