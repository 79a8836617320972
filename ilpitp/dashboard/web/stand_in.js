// Draws the histograms as plain SVG until Plotly has loaded. stand_in.py calls this.

import { barsSvg } from "../../figures/slider/web/bars.js";

/** @import { Histograms } from "../../figures/slider/web/types.js" */

const SLOT = ".st-key-live-chart";

const isSliding = () => document.body.classList.contains("ilp-sliding");

/** @param {Histograms} figure */
export default function (figure) {
  const slot = document.querySelector(SLOT);
  if (!slot) return;
  const isNeeded = () => slot.matches(SLOT) && slot.isConnected && !slot.querySelector(".barlayer");
  if (!isNeeded() || slot.querySelector(".ilp-cover")) return;
  const cover = Object.assign(document.createElement("div"), { className: "ilp-cover" });
  cover.dataset.room = String(slot.clientWidth);
  cover.innerHTML = barsSvg(figure, slot.clientWidth);
  slot.prepend(cover);
  // A slider that is held takes the cover over.
  const watch = () => {
    if (isNeeded() || isSliding()) setTimeout(watch, 30);
    else cover.remove();
  };
  watch();
}
