// Draws an offline page's charts, each in the element with its id.

/** @import { Packed } from "./types.js" */

const CONFIG = { displaylogo: false, modeBarButtons: [["toImage"]], responsive: true };

/** @param {Packed} packed */
export default function ({ charts, plotly }) {
  document.head.append(Object.assign(document.createElement("script"), { text: plotly }));
  const plots = Object.entries(charts).map(([id, { data, layout }]) =>
    window.Plotly?.newPlot(id, data, layout, CONFIG),
  );
  return Promise.all(plots);
}
