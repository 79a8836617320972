// Shows a stop's frames over the page's own figures, until the page has been drawn for that alpha.
// The page's elements belong to Streamlit, so they are covered and never changed.

import { isPageRunning } from "../app.js";
import { feed } from "./frames.js";
import { barsSvg } from "./slider.js";

const FEED_OF = {
  count: "classes",
  figures: "classes",
  chart: "classes",
  reach: "cascade",
};

function slots() {
  return Object.keys(FEED_OF)
    .map((name) => [name, document.querySelector(`.st-key-live-${name}`)])
    .filter(([, slot]) => slot);
}

export const isPageBehind = () =>
  isPageRunning() && Boolean(document.querySelector("[class*=st-key-live-] [data-stale=true]"));

/** Whether the page has anywhere to show frames. */
export const isPageLive = () => slots().length > 0;
export const isReady = (stop) => slots().every(([name]) => feed(FEED_OF[name])?.frames[stop]);

export function follow(stop, spelled) {
  // The drawing is painted first. Setting a canvas's font makes the browser recompute the page's
  // styles, which is slow once the page has changed.
  for (const root of document.querySelectorAll(".ilp-drawing")) {
    root.drawing.showPreview(feed(root.dataset.follows)?.frames[stop] ?? null);
  }
  document.body.classList.toggle("ilp-sliding", true);
  for (const [name, slot] of slots()) {
    if (!slot.firstChild?.matches(".ilp-cover")) {
      const cover = { className: "ilp-cover", room: slot.clientWidth };
      slot.prepend(Object.assign(document.createElement("div"), cover));
    }
    const shown = feed(FEED_OF[name])?.frames[stop]?.slots[name];
    const excuse = `<p class="ilp-lead">α = ${spelled} is not worked out yet.</p>`;
    if (!shown) slot.firstChild.innerHTML = ["count", "reach"].includes(name) ? excuse : "";
    else
      slot.firstChild.innerHTML = name === "chart" ? barsSvg(shown, slot.firstChild.room) : shown;
  }
}

export function stopFollowing() {
  document.body.classList.remove("ilp-sliding");
  for (const cover of document.querySelectorAll(".ilp-cover")) cover.remove();
  for (const drawing of window.ilpitpDrawings?.values() ?? []) drawing.showPreview(null);
}
