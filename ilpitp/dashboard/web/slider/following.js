// Shows a stop's frames over the page's own figures, until the page has been drawn for that alpha.
// The page's elements belong to Streamlit, so they are covered and never changed.

import { barsSvg } from "../../../figures/slider/web/bars.js";
import { isPageRunning } from "../app.js";
import { feed } from "./frames.js";

/** @type {Record<string, string>} */
const FEED_OF = {
  count: "classes",
  figures: "classes",
  chart: "classes",
  reach: "cascade",
};

/** The containers on this page that show a part of a frame. */
function slots() {
  return Object.keys(FEED_OF).flatMap((name) => {
    const slot = document.querySelector(`.st-key-live-${name}`);
    return slot ? [{ name, slot }] : [];
  });
}

/**
 * A slot's cover, which is made if there is none. It remembers the slot's width as `data-room`,
 * since measuring that at every stop would make the browser lay the page out again.
 * @param {Element} slot
 */
function coverOf(slot) {
  const first = slot.firstChild;
  if (first instanceof HTMLElement && first.matches(".ilp-cover")) return first;
  const cover = Object.assign(document.createElement("div"), { className: "ilp-cover" });
  cover.dataset.room = String(slot.clientWidth);
  slot.prepend(cover);
  return cover;
}

/** Whether the page is running, and its live parts still show an earlier alpha. */
export const isPageBehind = () =>
  isPageRunning() && Boolean(document.querySelector("[class*=st-key-live-] [data-stale=true]"));

/** Whether the page has anywhere to show frames. */
export const isPageLive = () => slots().length > 0;

/** @param {number} stop */
export const isReady = (stop) => slots().every(({ name }) => feed(FEED_OF[name])?.frames[stop]);

/**
 * Shows one stop's frames in the drawings and over the page's slots.
 * @param {number} stop
 * @param {string} spelled That stop's alpha.
 */
export function follow(stop, spelled) {
  // The drawing is painted first. Setting a canvas's font makes the browser recompute the page's
  // styles, which is slow once the page has changed.
  for (const root of document.querySelectorAll(".ilp-drawing")) {
    const followed = feed(root.getAttribute("data-follows") ?? "");
    root.drawing?.showPreview(followed?.frames[stop] ?? null);
  }
  document.body.classList.toggle("ilp-sliding", true);
  for (const { name, slot } of slots()) {
    const cover = coverOf(slot);
    const shown = feed(FEED_OF[name])?.frames[stop]?.slots[name];
    const pending = `<p class="ilp-lead">α = ${spelled} is not worked out yet.</p>`;
    if (!shown) cover.innerHTML = ["count", "reach"].includes(name) ? pending : "";
    else if (typeof shown === "string") cover.innerHTML = shown;
    else cover.innerHTML = barsSvg(shown, Number(cover.dataset.room));
  }
}

export function stopFollowing() {
  document.body.classList.remove("ilp-sliding");
  for (const cover of document.querySelectorAll(".ilp-cover")) cover.remove();
  for (const drawing of window.ilpitpDrawings?.values() ?? []) drawing.showPreview(null);
}
