// The shapes of nodes. Each has the area of a circle of its radius, so that sizes can be compared.

/** @import { Category, Pen, Theme } from "./types.js" */

/**
 * For each shape with corners: their number, and how far out the far and the near ones are.
 * @type {Record<string, [count: number, far: number, near: number]>}
 */
const CORNERS = { diamond: [4, 1.253, 1.253], star: [10, 1.47, 0.727] };

/**
 * @param {Pen} pen
 * @param {string} shape
 * @param {number} x
 * @param {number} y
 * @param {number} r
 */
function traceShape(pen, shape, x, y, r) {
  pen.beginPath();
  if (!(shape in CORNERS)) return pen.arc(x, y, r, 0, 2 * Math.PI);
  const [count, far, near] = CORNERS[shape];
  for (let corner = 0; corner < count; corner++) {
    const angle = (2 * Math.PI * corner) / count;
    const length = r * (corner % 2 ? near : far);
    pen.lineTo(x + length * Math.sin(angle), y - length * Math.cos(angle));
  }
  pen.closePath();
}

/** @param {number} r */
const ringWidth = (r) => Math.min(3, Math.max(0.7, 0.3 * r));

/**
 * @param {Pen} pen
 * @param {Pick<Category, "shape" | "color"> & { quiet?: boolean }} category
 * @param {number} x
 * @param {number} y
 * @param {number} r
 * @param {Theme} theme
 */
export function paintSymbol(pen, { shape, color, quiet }, x, y, r, theme) {
  const isRing = shape === "ring";
  traceShape(pen, shape, x, y, isRing ? r - ringWidth(r) / 2 : r);
  if ((isRing || quiet) && r > 4) {
    pen.fillStyle = theme.paper; // Hides the links behind a hollow or see-through node.
    pen.fill();
  }
  if (!isRing) {
    pen.fillStyle = color;
    pen.fill();
  }
  if (isRing || shape === "star") {
    pen.lineWidth = isRing ? ringWidth(r) : 1.2;
    pen.strokeStyle = isRing ? color : theme.ink;
    pen.stroke();
  }
}

/**
 * Whether a point, measured from a node's middle, is inked by a circle, a ring or a diamond.
 * @param {string} shape
 * @param {number} r
 * @param {number} across
 * @param {number} down
 */
export function isInked(shape, r, across, down) {
  if (shape === "diamond") return Math.abs(across) + Math.abs(down) <= CORNERS.diamond[1] * r;
  const distance = Math.sqrt(across * across + down * down);
  return distance <= r && (shape !== "ring" || distance >= r - ringWidth(r));
}

/**
 * Writes text with a halo of the background colour, so that it can be read over anything.
 * @param {Pen} pen
 * @param {string} text
 * @param {number} x
 * @param {number} y
 * @param {Theme} theme
 */
export function paintText(pen, text, x, y, theme) {
  pen.lineWidth = 3.5;
  pen.lineJoin = "round";
  pen.strokeStyle = theme.paper;
  pen.strokeText(text, x, y);
  pen.fillStyle = theme.ink;
  pen.fillText(text, x, y);
}

/**
 * @param {Pen} pen
 * @param {string} color
 * @param {import("./types.js").Box} box
 */
export function paintBox(pen, color, { left, top, width, height }) {
  pen.beginPath();
  pen.rect(left, top, width, height);
  pen.fillStyle = color;
  pen.fill();
}
