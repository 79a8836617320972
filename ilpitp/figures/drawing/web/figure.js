// A drawing as a figure for a paper or a slide: on white, with a legend and a caption under it.
// Its width does not depend on the screen, but it shows the same part of the network.

import { legendEntries, legendNotes } from "./categories.js";
import { frameOf } from "./frame.js";
import { strokeArcs } from "./lines.js";
import { inPaintingOrder, paintOverNodes, paintSymbols } from "./painter.js";
import { paintBox, paintSymbol } from "./symbols.js";

/** @import { Frame, Pen, State, View } from "./types.js" */

export const FIGURE = { width: 900, height: 660, inches: 7.5 };

const THEME = { ink: "#1B2330", paper: "#FFFFFF", font: "Helvetica, Arial, sans-serif" };
const MARGIN = 14;
const LINE = 19;

/**
 * Returns a view of the screen, scaled to the figure's width.
 * @param {View} view
 * @returns {View}
 */
export function enlarged({ width, height, scale, fitScale, origin }) {
  const factor = FIGURE.width / width;
  return {
    width: FIGURE.width,
    height: Math.round(factor * height),
    scale: factor * scale,
    fitScale: factor * fitScale,
    origin: { x: factor * origin.x, y: factor * origin.y },
  };
}

/**
 * Wraps items of these widths into rows as wide as `room`, and returns each one's left and row.
 * @param {number[]} widths
 * @param {number} room
 */
export function inRows(widths, room) {
  let [left, row] = [0, 0];
  return widths.map((width) => {
    if (left > 0 && left + width > room) [left, row] = [0, row + 1];
    left += width;
    return { left: left - width, row };
  });
}

export class Figure {
  /**
   * @param {State} state
   * @param {View} view
   * @param {string} caption
   * @param {(text: string, font: string) => number} widthOf
   */
  constructor(state, view, caption, widthOf) {
    /** @type {Frame} */
    this.frame = frameOf({ ...state, theme: THEME, pointedAt: null }, view);
    this.caption = caption;
    this.font = `13px ${THEME.font}`;
    const room = view.width - 2 * MARGIN;
    const notes = legendNotes(state).map((text) => ({ text, shape: "", color: "" }));
    const entries = [...legendEntries(state), ...notes];
    const widths = entries.map(({ text, shape }) => widthOf(text, this.font) + (shape ? 34 : 18));
    this.legend = inRows(widths, room).map((place, at) => ({ ...entries[at], ...place }));

    const firstRow = (this.legend.at(-1)?.row ?? -1) + 1.35;
    const words = caption.match(/\S{1,70} ?/gu) ?? [];
    /** @type {string[]} */
    this.lines = [];
    inRows(
      words.map((word) => widthOf(word, this.font)),
      room,
    ).forEach(({ row }, at) => {
      this.lines[row] = (this.lines[row] ?? "") + words[at];
    });
    this.captionTop = view.height + MARGIN + LINE * firstRow;
    const height = Math.ceil(this.captionTop + LINE * this.lines.length + MARGIN / 2);
    this.size = { width: view.width, height };
  }

  /**
   * @param {Pen} pen
   * @param {() => void} paintLinks Given by the caller, since PNG and SVG draw links differently.
   */
  paint(pen, paintLinks) {
    const { frame, size } = this;
    paintBox(pen, THEME.paper, { left: 0, top: 0, ...size });
    paintLinks();
    strokeArcs(pen, frame, frame.arcs);
    paintSymbols(pen, frame, inPaintingOrder(frame));
    paintOverNodes(pen, frame);
    const foot = {
      left: 0,
      top: frame.height,
      width: size.width,
      height: size.height - frame.height,
    };
    paintBox(pen, THEME.paper, foot);
    pen.font = this.font;
    pen.textAlign = "left";
    for (const entry of this.legend) {
      const [x, y] = [MARGIN + entry.left, frame.height + MARGIN + LINE * entry.row];
      if (entry.shape) paintSymbol(pen, entry, x + 6, y, 5, THEME);
      pen.fillStyle = THEME.ink;
      pen.fillText(entry.text, x + (entry.shape ? 17 : 0), y);
    }
    pen.fillStyle = "#4A5463";
    this.lines.forEach((line, row) =>
      pen.fillText(line.trim(), MARGIN, this.captionTop + LINE * row),
    );
  }
}
