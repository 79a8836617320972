// The methods of a canvas's 2D context that the painter uses, written out as SVG.

import { channelsOf } from "./numbers.js";

/** @import { Pen } from "./types.js" */

const ANCHORS = { center: "middle", right: "end", end: "end", left: "start", start: "start" };

/** @param {number} value */
const short = (value) => Math.round(100 * value) / 100;

/**
 * Escapes text for XML, which cannot hold control characters or lone surrogates.
 * @param {string} text
 */
const escaped = (text) =>
  text
    .replace(/[\p{Cc}\p{Cs}\ufffe\uffff]/gu, " ")
    .replace(/[&<>"]/g, (mark) => `&#${mark.charCodeAt(0)};`);

/** @implements {Pen} */
export class SvgPen {
  /** @type {Pen["fillStyle"]} */
  fillStyle = "#000000";
  /** @type {Pen["strokeStyle"]} */
  strokeStyle = "#000000";
  /** @type {CanvasTextAlign} */
  textAlign = "left";
  /** @type {CanvasTextBaseline} */
  textBaseline = "middle";
  /** @type {CanvasLineJoin} */
  lineJoin = "round";
  font = "12px sans-serif";
  globalAlpha = 1;
  lineWidth = 1;
  /** @type {string[]} */
  parts = [];
  path = "";
  /** If the path is just one circle, the start of a `circle` element, which is shorter. */
  circle = "";

  /** @param {(text: string, font: string) => number} widthOf */
  constructor(widthOf) {
    this.widthOf = widthOf;
  }

  beginPath() {
    this.path = this.circle = "";
  }

  /** @param {string} steps */
  extend(steps) {
    this.path += steps;
    this.circle = "";
  }

  /** @type {Pen["moveTo"]} */
  moveTo(x, y) {
    this.extend(`M${x.toFixed(1)} ${y.toFixed(1)}`);
  }

  /** @type {Pen["lineTo"]} */
  lineTo(x, y) {
    this.extend(`${this.path ? "L" : "M"}${x.toFixed(1)} ${y.toFixed(1)}`);
  }

  closePath() {
    this.extend("Z");
  }

  /** @type {Pen["rect"]} */
  rect(x, y, width, height) {
    this.moveTo(x, y);
    this.extend(`h${short(width)}v${short(height)}h${short(-width)}Z`);
  }

  /** @type {(x: number, y: number, radius: number) => void} Always a whole circle. */
  arc(x, y, radius) {
    const [r, isAlone] = [short(radius), !this.path];
    this.moveTo(x - r, y);
    this.extend(`a${r} ${r} 0 0 0 ${2 * r} 0a${r} ${r} 0 0 0 ${-2 * r} 0Z`);
    if (isAlone) this.circle = `circle cx="${x.toFixed(1)}" cy="${y.toFixed(1)}" r="${r}"`;
  }

  fill() {
    this.addShape(this.ink("fill", this.fillStyle));
  }

  stroke() {
    this.addShape(this.outline());
  }

  /** @type {Pen["fillText"]} */
  fillText(text, x, y) {
    this.write(text, x, y, this.ink("fill", this.fillStyle));
  }

  /** @type {Pen["strokeText"]} */
  strokeText(text, x, y) {
    this.write(text, x, y, `${this.outline()} stroke-linejoin="round"`);
  }

  /** @param {string} text */
  measureText(text) {
    return { width: this.widthOf(text, this.font) };
  }

  outline() {
    const stroke = this.ink("stroke", this.strokeStyle);
    return `fill="none" stroke-width="${short(this.lineWidth)}" ${stroke}`;
  }

  /**
   * Returns the attributes for a colour. Its opacity is separate, as some programs lack rgba().
   * @param {"fill" | "stroke"} part
   * @param {Pen["fillStyle"]} color
   */
  ink(part, color) {
    const [red, green, blue, own] = channelsOf(String(color));
    const hex = ((red << 16) | (green << 8) | blue).toString(16).padStart(6, "0");
    const opacity = short(own * this.globalAlpha);
    return `${part}="#${hex}"${opacity < 1 ? ` ${part}-opacity="${opacity}"` : ""}`;
  }

  /** @param {string} look */
  addShape(look) {
    if (this.path) this.parts.push(`<${this.circle || `path d="${this.path}"`} ${look}/>`);
  }

  /**
   * @param {string} text
   * @param {number} x
   * @param {number} y The middle of the line of text.
   * @param {string} look
   */
  write(text, x, y, look) {
    const [, weight = "400", size, family] = this.font.match(/^(?:(\d+) )?([\d.]+)px (.*)$/) ?? [];
    this.parts.push(
      `<text x="${x.toFixed(1)}" y="${(y + 0.35 * Number(size)).toFixed(1)}" font-size="${size}" ` +
        `font-weight="${weight}" font-family="${escaped(family)}" ` +
        `text-anchor="${ANCHORS[this.textAlign]}" ${look}>${escaped(text)}</text>`,
    );
  }

  /**
   * Returns the text of the whole SVG file.
   * @param {{ width: number, height: number }} size In the pen's units.
   * @param {number} inches How wide it prints.
   * @param {string} description
   */
  toFile({ width, height }, inches, description) {
    return [
      '<?xml version="1.0" encoding="UTF-8"?>',
      `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${width} ${height}" ` +
        `width="${inches}in" height="${short((inches * height) / width)}in">`,
      `<desc>${escaped(description)}</desc>`,
      this.parts.join("\n"),
      "</svg>",
    ].join("\n");
  }
}
