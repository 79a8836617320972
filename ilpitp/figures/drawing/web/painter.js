// @ts-nocheck
// Paints nodes, arcs and names on a canvas over vis-network's. Recolouring through vis itself
// takes up to a second on thousands of nodes; this takes a few milliseconds.

import { paintMarks } from "./marks.js";

function traceShape(pen, shape, x, y, r) {
  const corners = { diamond: [4, 1.3, 1.3], star: [10, 1.5, 0.72], triangle: [3, 1.4, 1.4] }[shape];
  if (shape === "square") return pen.rect(x - 0.9 * r, y - 0.9 * r, 1.8 * r, 1.8 * r);
  if (!corners) return pen.arc(x, y, r, 0, 2 * Math.PI);
  const [count, far, near] = corners;
  for (let corner = 0; corner < count; corner++) {
    const angle = (2 * Math.PI * corner) / count;
    const length = r * (corner % 2 ? near : far);
    pen.lineTo(x + length * Math.sin(angle), y - length * Math.cos(angle));
  }
  pen.closePath();
}

export function paintSymbol(pen, category, x, y, r, theme) {
  pen.beginPath();
  traceShape(pen, category.shape, x, y, category.shape === "ring" ? r * 0.85 : r);
  if (category.quiet && r > 4) {
    pen.fillStyle = theme.paper; // Hides the links behind a see-through colour.
    pen.fill();
  }
  pen.fillStyle = category.shape === "ring" ? theme.paper : category.color;
  pen.fill();
  if (category.shape === "ring" || category.shape === "star") {
    pen.lineWidth = category.shape === "ring" ? Math.min(3, Math.max(1, r * 0.3)) : 1.5;
    pen.strokeStyle = category.shape === "ring" ? category.color : theme.ink;
    pen.stroke();
  }
}

/** A symbol too small to show its shape, as a square of the same area: up to eight times as quick. */
function paintSpeck(pen, category, x, y, r) {
  const half = category.shape === "ring" ? 0.8 * r : 0.9 * r;
  pen.fillStyle = category.color;
  pen.fillRect(x - half, y - half, 2 * half, 2 * half);
}

export function paintText(pen, text, x, y, theme) {
  pen.lineWidth = 3.5;
  pen.lineJoin = "round";
  pen.strokeStyle = theme.paper;
  pen.strokeText(text, x, y);
  pen.fillStyle = theme.ink;
  pen.fillText(text, x, y);
}

function paintGuides(pen, frame) {
  const { origin, scale, theme } = frame;
  let labelled = -Infinity;
  for (const guide of frame.guides) {
    pen.font = `11px ${theme.font}`;
    const distance = guide.distance * scale;
    pen.beginPath();
    pen.arc(origin.x, origin.y, distance, 0, 2 * Math.PI);
    pen.lineWidth = 1;
    pen.strokeStyle = "rgba(140,150,165,0.3)";
    pen.stroke();
    if (distance - labelled < 12) continue;
    paintText(pen, guide.label, origin.x, origin.y - distance, theme);
    labelled = distance;
  }
}

/** The arc that carried the message to each active node; those of the newest wave are growing. */
function paintArcs(pen, frame) {
  const { x, y, r, arcs } = frame;
  const roomy = arcs.length < 200;
  pen.lineWidth = frame.captions ? 3 : roomy ? 1.8 : 1;
  for (const { from, to, color, grown = 1, fresh } of arcs) {
    const length = Math.hypot(x[to] - x[from], y[to] - y[from]);
    if (!(length > r[to] + r[from])) continue;
    const [ux, uy] = [(x[to] - x[from]) / length, (y[to] - y[from]) / length];
    const reach = (length - r[to] - 1) * grown;
    const [tipX, tipY] = [x[from] + ux * reach, y[from] + uy * reach];
    pen.globalAlpha = roomy ? 0.85 : (fresh ? 0.3 : 0.13) * (frame.guides.length ? 0.4 : 1);
    pen.strokeStyle = pen.fillStyle = color;
    pen.beginPath();
    pen.moveTo(x[from], y[from]);
    pen.lineTo(tipX, tipY);
    pen.stroke();
    if (roomy) paintArrowhead(pen, frame, from, to, grown);
  }
  pen.globalAlpha = 1;
}

export function paintArrowhead(pen, { x, y, r }, from, to, grown) {
  const length = Math.hypot(x[to] - x[from], y[to] - y[from]);
  const [ux, uy] = [(x[to] - x[from]) / length, (y[to] - y[from]) / length];
  const reach = (length - r[to] - 1) * grown;
  const [tipX, tipY] = [x[from] + ux * reach, y[from] + uy * reach];
  const head = Math.min(11, 3 + r[to]);
  pen.beginPath();
  pen.moveTo(tipX, tipY);
  pen.lineTo(tipX - head * (ux + 0.4 * uy), tipY - head * (uy - 0.4 * ux));
  pen.lineTo(tipX - head * (ux - 0.4 * uy), tipY - head * (uy + 0.4 * ux));
  pen.fill();
}

export function paintBand(pen, color, top, width, bottom) {
  pen.beginPath();
  pen.rect(0, top, width, bottom - top);
  pen.fillStyle = color;
  pen.fill();
}

/** Names in order of importance: inside a node where they fit, else beside it if there is room. */
function paintNames(pen, frame) {
  const { x, y, r, theme } = frame;
  const taken = [];
  let tries = 0;
  for (const node of frame.byImportance) {
    if (!frame.shows(node)) continue;
    if (taken.length >= frame.nameLimit || ++tries > 8 * frame.nameLimit) break;
    const name = frame.names[node];
    const size = Math.max(11, Math.min(20, r[node] * 0.85));
    pen.font = `600 ${size}px ${theme.font}`;
    const inside = r[node] >= 7.5 && pen.measureText(name).width <= 1.75 * r[node];
    if (inside) {
      const { shape, quiet } = frame.categories[node];
      pen.fillStyle = shape === "ring" || quiet ? theme.ink : "#0c111b";
      pen.fillText(name, x[node], y[node] + 1);
    }
    const beside = frame.captions?.[node] || (inside ? "" : name);
    if (!beside || frame.marks.some((mark) => mark.node === node)) continue;
    pen.font = `600 ${frame.captions ? 17 : 11.5}px ${theme.font}`;
    const half = pen.measureText(beside).width / 2 + 2;
    const box = {
      x: Math.max(half, Math.min(frame.width - half, x[node])),
      y: y[node] + r[node] * 1.25 + (frame.captions ? 12 : 7),
      half,
    };
    const crowds = (other) =>
      Math.abs(other.x - box.x) < other.half + half && Math.abs(other.y - box.y) < 13;
    if (!frame.captions && taken.some(crowds)) continue;
    taken.push(box);
    paintText(pen, beside, box.x, box.y, theme);
  }
}

function paintNodes(pen, frame) {
  const { x, y, r, categories, theme } = frame;
  for (const onTop of [false, true]) {
    for (let node = 0; node < categories.length; node++) {
      if ((categories[node].shape === "star") === onTop && frame.shows(node)) {
        const paint = r[node] < frame.speck ? paintSpeck : paintSymbol;
        paint(pen, categories[node], x[node], y[node], r[node], theme);
      }
    }
  }
}

/** The person who was looked up and their neighbours, to be painted over the faded rest. */
function litFrame(frame) {
  const { node, legend, category } = frame.focus;
  const isLit = (other) => category[other] >= 0;
  const categories = frame.categories.map((usual, other) => legend[category[other]] ?? usual);
  const r = frame.r.map((size, other) => Math.max(size, other === node ? 8 : 3));
  const lit = frame.byImportance.filter((other) => isLit(other) && other !== node);
  const arcs = (node < 0 ? [] : lit).flatMap((other) => {
    const look = { color: categories[other].color, grown: 1, fresh: true };
    return [
      ...(categories[other].follows ? [{ from: node, to: other, ...look }] : []),
      ...(categories[other].followed ? [{ from: other, to: node, ...look }] : []),
    ];
  });
  const shows = (other) => isLit(other) && frame.shows(other);
  const byImportance = node < 0 ? lit : [node, ...lit];
  return { ...frame, categories, r, arcs, shows, byImportance, nameLimit: frame.nameLimit + 8 };
}

export function paintFrame(pen, frame) {
  pen.textAlign = "center";
  pen.textBaseline = "middle";
  paintArcs(pen, frame);
  paintGuides(pen, frame);
  paintNodes(pen, frame);
  if (!frame.focus) {
    paintNames(pen, frame);
    return paintMarks(pen, frame);
  }
  pen.globalAlpha = 0.82;
  paintBand(pen, frame.theme.paper, 0, frame.width, frame.height);
  const lit = litFrame(frame);
  paintArcs(pen, lit);
  paintNodes(pen, lit);
  paintNames(pen, lit);
}
