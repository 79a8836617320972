// @ts-nocheck
// A cascade laid out in rings: the seeds in the middle, then one band for each wave.

/** Order nodes so that each follows the node that turned it, which keeps the arcs short. */
function carrierOrder(cascade, count) {
  const children = Array.from({ length: count }, () => []);
  const stack = [];
  for (let node = 0; node < count; node++) {
    (cascade.by[node] < 0 ? stack : children[cascade.by[node]]).push(node);
  }
  const order = [];
  while (stack.length) {
    const node = stack.pop();
    order.push(node);
    for (const child of children[node]) stack.push(child);
  }
  return order;
}

/** Positions and the bands' labels. Nodes that were never pressed get no place. */
export function ringLayout(cascade, radius) {
  const count = radius.length;
  const bands = Array.from({ length: cascade.steps.length + 1 }, () => []);
  for (const node of carrierOrder(cascade, count)) {
    if (cascade.step[node] >= 0) bands[cascade.step[node]].push(node);
    else if (cascade.pressure[node] > 0) bands.at(-1).push(node);
  }
  const x = new Float32Array(count).fill(NaN);
  const y = new Float32Array(count).fill(NaN);
  const guides = [];
  const gap = Math.min(300 / bands.length, 110);
  const opening = 0.22; // A wedge at the top stays free for the labels.
  let inner = 0;
  bands.forEach((band, step) => {
    if (!band.length) return;
    const area = band.reduce((sum, node) => sum + (2.3 * radius[node]) ** 2, 0);
    const cell = Math.sqrt(area / band.length);
    if (step > 0 || band.length > 1) inner += Math.max(gap, cell);
    if (band.length > 1 && band.length <= 40) inner = Math.max(inner, (band.length * cell) / 5); // One row.
    const outer = Math.sqrt(inner ** 2 + area / Math.PI);
    const rows = Math.max(1, Math.ceil((outer - inner) / cell));
    const columns = Math.ceil(band.length / rows);
    band.forEach((node, place) => {
      const turn = (Math.floor(place / rows) + 0.5) / columns;
      const angle = opening + turn * (2 * Math.PI - 2 * opening);
      const distance = inner + (place % rows) * cell;
      x[node] = distance * Math.sin(angle);
      y[node] = -distance * Math.cos(angle);
    });
    const label = step < cascade.steps.length ? `wave ${cascade.steps[step].wave}` : "held out";
    if (step > 0) guides.push({ distance: inner + ((rows - 1) * cell) / 2, label });
    inner += (rows - 1) * cell;
  });
  const stretch = Math.min(2, 370 / Math.max(inner, 1));
  guides.forEach((guide) => (guide.distance *= stretch));
  return {
    x: x.map((v) => v * stretch),
    y: y.map((v) => v * stretch),
    guides,
    shrink: Math.min(1, stretch),
  };
}
