// Gives each chart a second button, which saves it as SVG. Streamlit can pass Plotly only one format.

function addButton({ target }) {
  const chart = target.closest?.(".js-plotly-plot");
  const camera = chart?.querySelector(".modebar-btn[data-title^=Download]");
  if (!camera || !window.Plotly || chart.querySelector(".ilp-svg")) return;
  const button = Object.assign(camera.cloneNode(), { textContent: "SVG" });
  button.classList.add("ilp-svg");
  button.dataset.title = button.ariaLabel = "Download plot as an SVG";
  const filename = chart.closest("[class*=st-key-]").className.match(/st-key-(\S+)/)[1];
  button.onclick = () => window.Plotly.downloadImage(chart, { format: "svg", filename });
  camera.after(button);
}

document.addEventListener("pointerover", addButton);
