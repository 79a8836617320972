// Saves a drawing's figure, as an SVG or as a PNG at 300 dots to the inch.

import { fittedView } from "./camera.js";
import { element, penOf } from "./elements.js";
import { FIGURE, Figure, enlarged } from "./figure.js";
import { linksJob } from "./layers.js";
import { strokeLinks, strokeWeights } from "./lines.js";
import { withResolution } from "./png.js";
import { SvgPen } from "./svg_pen.js";

/** @import { Drawing } from "./drawing.js" */

const DOTS_PER_INCH = 300;

/** @type {CanvasRenderingContext2D | undefined} */
let ruler;

/** @type {(text: string, font: string) => number} */
function widthOf(text, font) {
  ruler ??= penOf(element("canvas"));
  ruler.font = font;
  return ruler.measureText(text).width;
}

/** @param {Drawing} drawing */
function figureOf(drawing) {
  const { camera, paint, look, scene, player } = drawing;
  const onScreen = camera.isMoved && camera.view;
  const view = onScreen ? enlarged(onScreen) : fittedView(camera.bounds, FIGURE);
  const caption = [
    paint.description,
    paint.cascade?.steps && !player.finished ? `${player.status.textContent}.` : "",
    look.caption,
    onScreen ? "Part of the drawing is shown." : "",
    scene.leftOut,
  ];
  return new Figure(drawing.state, view, caption.filter(Boolean).join(" "), widthOf);
}

/**
 * @param {Figure} figure
 * @param {Drawing["linkStyle"]} style
 */
function svgOf(figure, { hasArrows, hasWidths }) {
  const pen = new SvgPen(widthOf);
  figure.paint(pen, () => {
    strokeLinks(pen, figure.frame, hasArrows);
    if (hasWidths) strokeWeights(pen, figure.frame);
  });
  const file = pen.toFile(figure.size, FIGURE.inches, figure.caption);
  return new Blob([file], { type: "image/svg+xml" });
}

/**
 * @param {Figure} figure
 * @param {Drawing["linkStyle"]} style
 */
async function pngOf(figure, style) {
  const ratio = (DOTS_PER_INCH * FIGURE.inches) / FIGURE.width;
  const [pen, linksPen] = [figure.size, figure.frame].map(({ width, height }) => {
    const size = { width: Math.round(ratio * width), height: Math.round(ratio * height) };
    const made = penOf(Object.assign(element("canvas"), size));
    made.scale(ratio, ratio);
    return made;
  });
  const job = linksJob(figure.frame, ratio, style);
  let step = job.next();
  while (!step.done) step = job.next();
  step.value(linksPen);
  const { width, height } = figure.frame;
  figure.paint(pen, () => pen.drawImage(linksPen.canvas, 0, 0, width, height));
  /** @type {Blob | null} */
  const plain = await new Promise((resolve) => pen.canvas.toBlob(resolve));
  if (!plain) throw new Error("The browser could not make the picture.");
  const parts = withResolution(await plain.arrayBuffer(), DOTS_PER_INCH);
  return new Blob(parts, { type: "image/png" });
}

/**
 * @param {Drawing} drawing
 * @param {"png" | "svg"} format
 */
export async function saveFigure(drawing, format) {
  const file = await (format === "png" ? pngOf : svgOf)(figureOf(drawing), drawing.linkStyle);
  const href = URL.createObjectURL(file);
  Object.assign(element("a"), { download: `network.${format}`, href }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
