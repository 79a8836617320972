// Draws the histograms as plain SVG until Plotly has loaded. stand_in.py defines `histogramSpec`.

const SLOT = ".st-key-live-chart";
const slot = document.querySelector(SLOT);
const isNeeded = () => slot?.matches(SLOT) && slot.isConnected && !slot.querySelector(".barlayer");
const isSliding = () => document.body.classList.contains("ilp-sliding");

if (isNeeded() && !slot.querySelector(".ilp-cover")) {
  const room = slot.clientWidth;
  const look = { className: "ilp-cover", room, innerHTML: barsSvg(histogramSpec, room) };
  const cover = Object.assign(document.createElement("div"), look);
  slot.prepend(cover);
  // A slider that is held takes the cover over.
  const watch = () => (isNeeded() || isSliding() ? setTimeout(watch, 30) : cover.remove());
  watch();
}
