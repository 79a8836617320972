// Draws the histograms' Plotly figure as plain SVG. Plotly is too slow to keep up with a drag.
// Only the features of that figure are supported. It holds no user's text, so nothing is escaped.

/** @import { Histograms } from "./types.js" */

/**
 * @param {Histograms} figure
 * @param {number} width In pixels.
 */
export function barsSvg(figure, width) {
  const panels = panelSvg(figure, width, "") + panelSvg(figure, width, "2");
  const box = `0 0 ${width} ${figure.layout.height}`;
  return `<svg class="ilp-bars" viewBox="${box}" text-anchor="middle">${panels}</svg>`;
}

/**
 * Returns how far along a range a value is, from 0 to 1.
 * @param {number} value
 * @param {[number, number]} range
 */
const shareOf = (value, [low, high]) => (value - low) / (high - low);

/**
 * @param {Histograms} figure
 * @param {number} width
 * @param {"" | "2"} axis What Plotly adds to the names of this panel's axes.
 */
function panelSvg({ data, layout }, width, axis) {
  const { l, r, t, b } = layout.margin;
  const [across, down] = [width - l - r, layout.height - t - b];
  const [xaxis, yaxis] = [layout[`xaxis${axis}`], layout[`yaxis${axis}`]];
  const [bottom, top] = yaxis.domain.map((share) => t + down * (1 - share));
  /** @param {number} value */
  const x = (value) => l + across * shareOf(value, xaxis.range);
  /** @param {number} count */
  const y = (count) => bottom + (top - bottom) * shareOf(Math.log10(count), yaxis.range);

  const grid = yaxis.tickvals.map((count, at) =>
    y(count) < top
      ? ""
      : `<path class="ilp-grid" d="M${l} ${y(count)}h${across}"/>
        <text x="${l - 9}" y="${y(count) + 4}" text-anchor="end">${yaxis.ticktext[at]}</text>`,
  );
  const ticks = xaxis.tickvals.map(
    (value, at) => `<text x="${x(value)}" y="${bottom + 21}">${xaxis.ticktext[at]}</text>`,
  );
  const layers = data.filter((layer) => layer.xaxis === `x${axis}`);
  const bars = layers.flatMap(({ x: middles, y: counts, width: wide, marker }) =>
    counts.map((count, at) => {
      const [left, right] = [x(middles[at] - wide / 2), x(middles[at] + wide / 2)];
      const fill = Array.isArray(marker.color) ? marker.color[at] : marker.color;
      return count
        ? `<path d="M${left} ${bottom}V${y(count)}H${right}V${bottom}" fill="${fill}"/>`
        : "";
    }),
  );
  const cuts = layout.annotations.filter((cut) => cut.xref === `x${axis}`);
  const marks = cuts.map(({ x: at, xanchor, text }) => {
    const [anchor, nudge] = xanchor === "right" ? ["end", -2] : ["start", 2];
    const place = `x="${x(at) + nudge}" y="${top - 5}" text-anchor="${anchor}"`;
    return `<path class="ilp-cut" d="M${x(at)} ${bottom}V${top}"/>
      <text class="ilp-small" ${place}>${text}</text>`;
  });
  const upright = `translate(14 ${(top + bottom) / 2}) rotate(-90)`;
  const titles = [
    `<text class="ilp-title" x="${l + across / 2}" y="${bottom + 39}">${xaxis.title.text}</text>`,
    `<text class="ilp-title" transform="${upright}">${yaxis.title.text}</text>`,
  ];
  return [...grid, ...ticks, ...bars, ...marks, ...titles].join("");
}
