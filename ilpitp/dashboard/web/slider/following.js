// Shows a stop's frames over the page's own figures, until the page has been drawn for that alpha.
// The page's elements belong to Streamlit, so they are covered and never changed.

const FEED_OF = {
  count: "classes",
  figures: "classes",
  chart: "classes",
  reach: "cascade",
};

function feed(name) {
  const found = window.ilpitpFeeds?.get(name);
  return found?.holder.isConnected ? found : null;
}

function slots() {
  return Object.keys(FEED_OF)
    .map((name) => [name, document.querySelector(`.st-key-live-${name}`)])
    .filter(([, slot]) => slot);
}

const isPageRunning = () =>
  Boolean(
    document.querySelector("[data-test-script-state]:not([data-test-script-state=notRunning])"),
  );
const isPageBehind = () =>
  isPageRunning() && Boolean(document.querySelector("[class*=st-key-live-] [data-stale=true]"));

/** Whether the page has anywhere to show frames. */
const isPageLive = () => slots().length > 0;
const isReady = (stop) => slots().every(([name]) => feed(FEED_OF[name])?.frames[stop]);

function follow(stop, spelled) {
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

function stopFollowing() {
  document.body.classList.remove("ilp-sliding");
  for (const cover of document.querySelectorAll(".ilp-cover")) cover.remove();
  for (const drawing of window.ilpitpDrawings?.values() ?? []) drawing.showPreview(null);
}

/** Each series that the server has finished sending, with any stops that never arrived. */
function lostStops(count) {
  const lacks = (frames) => [...Array(count).keys()].filter((stop) => !frames[stop]);
  return ["classes", "cascade"]
    .map(feed)
    .filter((found) => performance.now() - found?.frames.sentAt > 1500)
    .map(({ series, frames }) => [series, lacks(frames)])
    .filter(([, stops]) => stops.length);
}
