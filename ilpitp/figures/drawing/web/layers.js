// The canvases of a drawing on the screen: links, then a cascade's arcs, then nodes and names.
//
// A big network's lines take too long to draw in every frame. They are drawn once, a slice of time
// at a time, and the canvas is then moved with the camera. It is drawn again when the camera rests.

import { Density } from "./density.js";
import { element, penOf } from "./elements.js";
import {
  LINK_COLOR,
  MOST_STROKED,
  countOf,
  strokeArcs,
  strokeLinks,
  strokeWeights,
} from "./lines.js";
import { inPaintingOrder, paintOverNodes, paintSymbols } from "./painter.js";
import { LARGEST_STAMP, stampNodes } from "./stamps.js";

/** @import { Frame, Lines, View } from "./types.js" */

const MOST_PIXELS = 2_600_000;
const MOST_IN_EVERY_FRAME = 500;
const FEWEST_STAMPED = 400;
const REST = 130; // Milliseconds that the camera must be still before the lines are drawn again.
const SLICE = 7; // Milliseconds of work in each animation frame.
const LINES_BETWEEN_LOOKS = 2000; // The clock is checked after each batch of this many lines.

class Layer {
  /** @param {string} className */
  constructor(className) {
    this.canvas = element("canvas", className);
    this.pen = penOf(this.canvas);
    this.ratio = 1;
    /** @type {View | null} The view that the canvas was drawn for. */
    this.view = null;
    /** @type {unknown[]} The last request to `paintSlowly`: its contents, and then its view. */
    this.asked = [];
    this.timer = 0;
    this.animationFrame = 0;
  }

  /**
   * Gives the canvas the view's size and the screen's resolution, and clears it.
   * @param {View} view
   */
  wipe(view) {
    const { canvas, pen } = this;
    const ratio = (this.ratio = ratioFor(view));
    const [width, height] = [Math.round(view.width * ratio), Math.round(view.height * ratio)];
    if (canvas.width !== width || canvas.height !== height)
      Object.assign(canvas, { width, height });
    pen.setTransform(ratio, 0, 0, ratio, 0, 0);
    pen.clearRect(0, 0, view.width, view.height);
    this.view = view;
    canvas.hidden = false;
    canvas.style.transform = "";
  }

  stop() {
    clearTimeout(this.timer);
    cancelAnimationFrame(this.animationFrame);
    this.asked = [];
    delete this.canvas.dataset.busy;
  }

  hide() {
    this.stop();
    this.canvas.hidden = true;
  }

  /**
   * @param {View} view
   * @param {(pen: CanvasRenderingContext2D) => void} paint
   */
  paintNow(view, paint) {
    this.stop();
    this.wipe(view);
    paint(this.pen);
  }

  /**
   * Paints lines over several animation frames. New contents or a new size start at once, unless
   * `waits`. If the camera has only panned or zoomed, the work waits for it to rest.
   * @param {View} view
   * @param {unknown[]} contents Values that change whenever the lines do.
   * @param {boolean} waits
   * @param {Generator<void, (pen: CanvasRenderingContext2D) => void>} job It yields often, and
   *   returns the function that paints its result.
   */
  paintSlowly(view, contents, waits, job) {
    const { width, height, scale, origin } = view;
    const asked = [...contents, width, height, scale, origin.x, origin.y];
    const nSame = asked.findIndex((value, at) => value !== this.asked[at]);
    if (nSame < 0) return;
    this.stop();
    this.asked = asked;
    this.canvas.dataset.busy = "";
    this.follow(view);
    const work = () => {
      const until = performance.now() + SLICE;
      let step = job.next();
      while (!step.done && performance.now() < until) step = job.next();
      if (!step.done) return void (this.animationFrame = requestAnimationFrame(work));
      this.wipe(view);
      step.value(this.pen);
      delete this.canvas.dataset.busy;
    };
    if (waits || nSame >= contents.length + 2) this.timer = setTimeout(work, REST);
    else work();
  }

  /**
   * Moves and scales the canvas without redrawing, so that its lines meet the nodes in a new view.
   * @param {View} view
   */
  follow({ width, height, scale, origin }) {
    const drawn = this.view;
    if (!drawn) return;
    const factor = scale / drawn.scale;
    const [x, y] = [origin.x - factor * drawn.origin.x, origin.y - factor * drawn.origin.y];
    const [across, down] = [(factor * drawn.width) / width, (factor * drawn.height) / height];
    this.canvas.style.transform = `translate(${x}px, ${y}px) scale(${across}, ${down})`;
  }
}

/**
 * Returns the canvas pixels per CSS pixel: the screen's, or fewer if the canvas would be too big.
 * @param {View} view
 */
const ratioFor = ({ width, height }) =>
  Math.min(devicePixelRatio, Math.max(1, Math.sqrt(MOST_PIXELS / (width * height))));

/**
 * Counts lines into pixels, yielding often, and returns the image.
 * @param {Frame} frame
 * @param {number} ratio
 * @param {Lines[]} batches
 * @param {string} color
 * @param {number} strongest
 */
export function* countedLines(frame, ratio, batches, color, strongest) {
  const [width, height] = [Math.round(frame.width * ratio), Math.round(frame.height * ratio)];
  const density = new Density(width, height, ratio);
  for (const lines of batches) {
    for (let start = 0; start < lines.from.length; start += LINES_BETWEEN_LOOKS) {
      density.addLines(
        frame,
        lines,
        start,
        Math.min(lines.from.length, start + LINES_BETWEEN_LOOKS),
      );
      yield;
    }
  }
  const image = new ImageData(width, height);
  density.shade(image.data, color, strongest);
  return image;
}

/**
 * Prepares the links, yielding often, and returns a function that paints them on a clean canvas.
 * @param {Frame} frame
 * @param {number} ratio
 * @param {{ hasArrows: boolean, hasWidths: boolean }} style
 */
export function* linksJob(frame, ratio, { hasArrows, hasWidths }) {
  const isMany = frame.links.from.length > MOST_STROKED;
  const image = isMany && (yield* countedLines(frame, ratio, [frame.links], LINK_COLOR, 0.7));
  return (/** @type {CanvasRenderingContext2D} */ pen) => {
    if (image) pen.putImageData(image, 0, 0);
    else strokeLinks(pen, frame, hasArrows);
    if (hasWidths) strokeWeights(pen, frame);
  };
}

/**
 * @param {Frame} frame
 * @param {number} ratio
 */
function* arcsJob(frame, ratio) {
  const image = yield* countedLines(frame, ratio, frame.arcs, frame.arcs[0].color, 0.5);
  return (/** @type {CanvasRenderingContext2D} */ pen) => pen.putImageData(image, 0, 0);
}

export class Layers {
  constructor() {
    this.links = new Layer("ilp-lines");
    this.arcs = new Layer("ilp-lines");
    this.nodes = new Layer("ilp-nodes");
    this.nodes.canvas.role = "img";
    /** @type {ImageData | null} */
    this.pixels = null;
  }

  get canvases() {
    return [this.links.canvas, this.arcs.canvas, this.nodes.canvas];
  }

  /**
   * @param {Frame} frame
   * @param {{ hasArrows: boolean, hasWidths: boolean } | null} style Null to draw none.
   * @param {unknown} places A value that changes whenever a node moves in the scene.
   * @param {boolean} isMoving Whether nodes are moving in every frame.
   */
  paintLinks(frame, style, places, isMoving) {
    const { links } = this;
    const count = frame.links.from.length;
    if (!style || !count) return links.hide();
    const job = linksJob(frame, ratioFor(frame), style);
    const contents = [frame.links, places, style.hasWidths, count < MOST_IN_EVERY_FRAME && {}];
    links.paintSlowly(frame, contents, isMoving && count >= MOST_IN_EVERY_FRAME, job);
  }

  /**
   * @param {Frame} frame
   * @param {unknown[]} contents Values that change whenever the arcs do.
   * @param {boolean} isMoving
   */
  paintArcs(frame, contents, isMoving) {
    const count = countOf(frame.arcs);
    if (!count || (isMoving && count > MOST_STROKED)) this.arcs.hide();
    else if (count > MOST_STROKED) {
      this.arcs.paintSlowly(frame, contents, false, arcsJob(frame, ratioFor(frame)));
    } else this.arcs.paintNow(frame, (pen) => strokeArcs(pen, frame, frame.arcs));
  }

  /** @param {Frame} frame */
  paintNodes(frame) {
    this.nodes.paintNow(frame, (pen) => {
      let nodes = inPaintingOrder(frame);
      if (nodes.length >= FEWEST_STAMPED) nodes = this.stamp(frame, nodes);
      paintSymbols(pen, frame, nodes);
      paintOverNodes(pen, frame);
    });
  }

  /**
   * Paints the small nodes with stamps.js, and returns the others.
   * @param {Frame} frame
   * @param {Uint32Array} nodes
   */
  stamp(frame, nodes) {
    const { canvas, pen, ratio } = this.nodes;
    if (this.pixels?.width !== canvas.width || this.pixels.height !== canvas.height) {
      this.pixels = new ImageData(canvas.width, canvas.height);
    }
    // Every star is bigger than the largest stamp.
    const small = nodes.filter((node) => frame.r[node] <= LARGEST_STAMP);
    new Uint32Array(this.pixels.data.buffer).fill(0);
    stampNodes(this.pixels, ratio, frame, small);
    pen.putImageData(this.pixels, 0, 0);
    return nodes.filter((node) => frame.r[node] > LARGEST_STAMP);
  }
}
