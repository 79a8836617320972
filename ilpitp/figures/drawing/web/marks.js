// Draws marks: rings and labels for the few people whom the drawing is about, from marks.py.
// Each label goes where it hides the fewest people, and never over another mark or its label.

import { clamp } from "./numbers.js";
import { boxesAround, cheapest, crowdingOf, isInside, overlaps, squareAbout } from "./placing.js";
import { paintBox, paintSymbol } from "./symbols.js";

/** @import { Box, Frame, Pen, PlacedMark } from "./types.js" */
/** @typedef {Box & { mark: PlacedMark }} Label */

const DISTANCES = [14, 30, 55, 85, 125, 180];
const DETOUR = 10; // A label may move this many times its own height further to clear a crowd.
const NARROW = 480; // Pixels. In a narrower view, a leader's label holds only the name.
const FORBIDDEN = 100; // The cost of a box that is out of view or overlaps another mark or label.

/** @param {PlacedMark} mark */
const ringRadius = ({ r, is_bare }) => (is_bare ? 1.2 * r : Math.max(1.3 * r, 5) + 4);

/** @param {Frame} frame */
const marksInSight = ({ marks, width, height }) =>
  marks.filter(({ x, y }) => x > 0 && x < width && y > 0 && y < height);

/**
 * @param {PlacedMark} mark
 * @param {Frame} frame
 */
const detailOf = ({ detail, is_bare }, { width }) => (is_bare && width < NARROW ? "" : detail);

/**
 * Returns the size of a mark's label. A leader's label has one line, and any other has two.
 * @param {Pen} pen
 * @param {PlacedMark} mark
 * @param {Frame} frame
 */
function sizeOf(pen, mark, frame) {
  const [{ title, is_bare }, { theme, width }] = [mark, frame];
  const detail = detailOf(mark, frame);
  pen.font = `600 13px ${theme.font}`;
  const titleWidth = pen.measureText(title).width;
  pen.font = `12px ${theme.font}`;
  const detailWidth = pen.measureText(detail).width;
  const gap = detail ? 6 : 0;
  const whole = is_bare ? titleWidth + gap + detailWidth : Math.max(titleWidth, detailWidth);
  return { width: Math.min(whole + 16, width - 4), height: is_bare ? 22 : 38 };
}

/**
 * Chooses a box for the label of each mark that is in sight.
 * @param {Pen} pen It is used only to measure text.
 * @param {Frame} frame
 * @returns {Label[]}
 */
export function placeLabels(pen, frame) {
  const marks = marksInSight(frame);
  if (!marks.some(({ title }) => title)) return [];
  const weights = frame.categories.map(({ quiet, shape }) =>
    quiet || shape === "ring" ? 0.15 : 1,
  );
  const crowding = crowdingOf(frame, (node) => weights[frame.category[node]]);
  const taken = marks.map((mark) => squareAbout(mark, ringRadius(mark) + 8));
  taken.push(...(frame.covered ?? []));
  return marks
    .filter(({ title }) => title)
    .map((mark) => {
      const size = sizeOf(pen, mark, frame);
      const boxes = DISTANCES.flatMap((distance) =>
        boxesAround(mark, size, ringRadius(mark) + distance, 16).map((box) => {
          const left = clamp(box.left, 2, frame.width - size.width - 2);
          return { ...box, left, distance };
        }),
      );
      const label = cheapest(boxes, (box) => {
        const isBarred = !isInside(box, frame) || taken.some((other) => overlaps(box, other));
        // The square root gives a real cost to hiding even one person.
        const hidden = Math.sqrt(crowding(box));
        return FORBIDDEN * Number(isBarred) + hidden + box.distance / (DETOUR * size.height);
      });
      taken.push({ ...label, top: label.top - 3, height: label.height + 6 });
      return { ...label, mark };
    });
}

/**
 * @param {Pen} pen
 * @param {Frame} frame
 * @param {Label[]} labels
 */
export function paintMarks(pen, frame, labels) {
  const { theme } = frame;
  for (const mark of marksInSight(frame)) {
    const { x, y, r, color } = mark;
    const label = labels.find((it) => it.mark === mark);
    for (const isHalo of [true, false]) {
      pen.strokeStyle = isHalo ? theme.paper : color;
      pen.lineWidth = (mark.is_bare ? 1.5 : 2.5) + 2.5 * Number(isHalo);
      pen.beginPath();
      if (!mark.is_bare) pen.arc(x, y, ringRadius(mark), 0, 2 * Math.PI);
      if (label) traceLeadIn(pen, mark, label);
      pen.stroke();
    }
    if (mark.node < 0) paintSymbol(pen, { shape: "diamond", color }, x, y, r, theme);
  }
  for (const label of labels) paintLabel(pen, label, frame);
}

/**
 * Adds to the path the line from a mark's ring to the nearest point of its label.
 * @param {Pen} pen
 * @param {PlacedMark} mark
 * @param {Box} box
 */
function traceLeadIn(pen, mark, { left, top, width, height }) {
  const [x, y] = [clamp(mark.x, left, left + width), clamp(mark.y, top, top + height)];
  const share = ringRadius(mark) / (Math.hypot(x - mark.x, y - mark.y) || 1);
  pen.moveTo(mark.x + share * (x - mark.x), mark.y + share * (y - mark.y));
  pen.lineTo(x, y);
}

/**
 * @param {Pen} pen
 * @param {Label} label
 * @param {Frame} frame
 */
function paintLabel(pen, label, frame) {
  const { theme } = frame;
  const { left, top, width, mark } = label;
  paintBox(pen, theme.paper, label);
  pen.strokeStyle = mark.color;
  pen.lineWidth = 1.5;
  pen.stroke();
  pen.fillStyle = theme.ink;
  pen.font = `600 13px ${theme.font}`;
  pen.textAlign = mark.is_bare ? "left" : "center";
  pen.fillText(mark.title, mark.is_bare ? left + 8 : left + width / 2, top + 12, width - 8);
  pen.font = `12px ${theme.font}`;
  pen.textAlign = mark.is_bare ? "right" : "center";
  if (mark.is_bare) pen.fillText(detailOf(mark, frame), left + width - 8, top + 12);
  else pen.fillText(mark.detail, left + width / 2, top + 27, width - 8);
  pen.textAlign = "center";
}
