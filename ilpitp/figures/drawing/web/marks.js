// @ts-nocheck
// Rings and names the few people whom the drawing is about. marks.py says who they are.

import { paintSymbol } from "./painter.js";

const MARK_RADIUS = 9;
const LABEL_HEIGHT = 38;
const LABEL_GAP = 22;

/** The marks in pixels. Someone whom the scene left out is put at the mark's own place. */
export function placedMarks({ marks, names, camera }, { x, y, r }) {
  const { origin, scale } = camera;
  return marks.map((mark) => {
    const node = names.indexOf(mark.name);
    if (node >= 0) return { ...mark, node, x: x[node], y: y[node], r: Math.max(MARK_RADIUS, r[node]) };
    return { ...mark, node, x: origin.x + scale * mark.x, y: origin.y + scale * mark.y, r: MARK_RADIUS };
  });
}

/** Where a label goes. That of the highest mark is above it, and the others are below theirs. */
function labelBox(pen, frame, mark, taken) {
  const widths = [`600 13px`, `12px`].map((font, line) => {
    pen.font = `${font} ${frame.theme.font}`;
    return pen.measureText(line ? mark.detail : mark.title).width;
  });
  const width = Math.min(Math.max(...widths) + 18, frame.width - 4);
  const reach = 1.5 * mark.r + LABEL_GAP;
  const [above, below] = [mark.y - reach - LABEL_HEIGHT, mark.y + reach];
  const isHighest = frame.marks.every((other) => other.y >= mark.y) && !taken.length;
  const left = Math.max(2, Math.min(frame.width - width - 2, mark.x - width / 2));
  const isFree = (top) =>
    top >= 0 &&
    top + LABEL_HEIGHT <= frame.height &&
    taken.every(
      (box) =>
        Math.abs(box.top - top) > LABEL_HEIGHT ||
        box.left > left + width ||
        left > box.left + box.width,
    );
  const step = LABEL_HEIGHT + 4;
  const tops = [...(isHighest ? [above, below] : [below, above]), below + step, above - step];
  return { left, width, top: tops.find(isFree) ?? tops[0] };
}

export function paintMarks(pen, frame) {
  const { theme, width, height } = frame;
  const inView = frame.marks.filter(({ x, y }) => x > 0 && x < width && y > 0 && y < height);
  const taken = [];
  for (const mark of inView.sort((one, other) => one.y - other.y)) {
    const { x, y, r, color } = mark;
    const box = mark.title && labelBox(pen, frame, mark, taken);
    if (box) taken.push({ ...box, mark });
    const ring = mark.is_bare ? r : 1.5 * r + 3;
    for (const [ink, thickness] of [
      [theme.paper, 6],
      [color, 3],
    ]) {
      Object.assign(pen, { strokeStyle: ink, lineWidth: thickness });
      pen.beginPath();
      if (!mark.is_bare) pen.arc(x, y, ring, 0, 2 * Math.PI);
      if (box) {
        const isAbove = box.top < y;
        pen.moveTo(x, isAbove ? y - ring : y + ring);
        pen.lineTo(x, isAbove ? box.top + LABEL_HEIGHT : box.top);
      }
      pen.stroke();
    }
    if (mark.node < 0 || frame.r[mark.node] < MARK_RADIUS) {
      paintSymbol(pen, frame.categories[mark.node] ?? { shape: "diamond", color }, x, y, r, theme);
    }
  }
  for (const box of taken) paintLabel(pen, box.mark, box, theme);
}

function paintLabel(pen, { title, detail, color }, { left, top, width }, theme) {
  Object.assign(pen, { fillStyle: theme.paper, strokeStyle: color, lineWidth: 2 });
  pen.beginPath();
  pen.rect(left, top, width, LABEL_HEIGHT);
  pen.fill();
  pen.stroke();
  pen.fillStyle = theme.ink;
  pen.font = `600 13px ${theme.font}`;
  pen.fillText(title, left + width / 2, top + 12, width - 8);
  pen.font = `12px ${theme.font}`;
  pen.fillText(detail, left + width / 2, top + 27);
}
