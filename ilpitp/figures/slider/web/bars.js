// Draws the histograms' Plotly figure as plain SVG. Plotly is too slow to keep up with a drag.
// Only the features of that figure are supported. It holds no user's text, so nothing is escaped.

function barsSvg({ data, layout }, width) {
  const { l, r, t, b } = layout.margin;
  const [across, down] = [width - l - r, layout.height - t - b];
  const panels = ["", "2"].map((axis) => {
    const [xaxis, yaxis] = [layout[`xaxis${axis}`], layout[`yaxis${axis}`]];
    const [bottom, top] = yaxis.domain.map((share) => t + down * (1 - share));
    const share = (value, [low, high]) => (value - low) / (high - low);
    const x = (value) => l + across * share(value, xaxis.range);
    const y = (count) => bottom + (top - bottom) * share(Math.log10(count), yaxis.range);
    const own = (part) => (part.xaxis ?? part.xref) === `x${axis}`;
    const grid = yaxis.tickvals.map((count, at) =>
      y(count) < top
        ? ""
        : `<path class="ilp-grid" d="M${l} ${y(count)}h${across}"/>
          <text x="${l - 9}" y="${y(count) + 4}" text-anchor="end">${yaxis.ticktext[at]}</text>`,
    );
    const ticks = xaxis.tickvals.map(
      (value, at) => `<text x="${x(value)}" y="${bottom + 21}">${xaxis.ticktext[at]}</text>`,
    );
    const bars = data.filter(own).flatMap(({ x: middles, y: counts, width: wide, marker }) =>
      counts.map((count, at) => {
        const [left, right] = [x(middles[at] - wide / 2), x(middles[at] + wide / 2)];
        const fill = Array.isArray(marker.color) ? marker.color[at] : marker.color;
        return count
          ? `<path d="M${left} ${bottom}V${y(count)}H${right}V${bottom}" fill="${fill}"/>`
          : "";
      }),
    );
    const marks = layout.annotations.filter(own).map(({ x: at, xanchor, text }) => {
      const [anchor, nudge] = xanchor === "right" ? ["end", -2] : ["start", 2];
      return `<path class="ilp-cut" d="M${x(at)} ${bottom}V${top}"/>
        <text class="ilp-small" x="${x(at) + nudge}" y="${top - 5}" text-anchor="${anchor}">${text}</text>`;
    });
    const titles = `<text class="ilp-title" x="${l + across / 2}" y="${bottom + 39}">${xaxis.title.text}</text>
      <text class="ilp-title" transform="translate(${Math.max(12, l - 44)} ${(top + bottom) / 2}) rotate(-90)">${yaxis.title.text}</text>`;
    return [...grid, ...ticks, ...bars, ...marks, titles].join("");
  });
  return `<svg class="ilp-bars" viewBox="0 0 ${width} ${layout.height}" text-anchor="middle">${panels.join("")}</svg>`;
}
