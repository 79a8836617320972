// Gives each chart a second button, which saves it as SVG. Streamlit can pass Plotly only one
// format.

import { targetWithin } from "./app.js";

/** @param {Event} event */
function addButton(event) {
  const { Plotly } = window;
  const chart = targetWithin(event, ".js-plotly-plot");
  const camera = chart?.querySelector(".modebar-btn[data-title^=Download]");
  if (!chart || !camera || !Plotly || chart.querySelector(".ilp-svg")) return;
  const button = /** @type {HTMLElement} */ (camera.cloneNode());
  button.textContent = "SVG";
  button.classList.add("ilp-svg");
  button.dataset.title = button.ariaLabel = "Download plot as an SVG";
  const key = chart.closest("[class*=st-key-]")?.className.match(/st-key-(\S+)-turn-/)?.[1];
  button.onclick = () => Plotly.downloadImage(chart, { format: "svg", filename: key ?? "chart" });
  camera.after(button);
}

document.addEventListener("pointerover", addButton);
