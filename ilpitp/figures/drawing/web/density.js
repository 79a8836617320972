// Draws more lines than a canvas could stroke in time, by counting them into pixels.
//
// A pixel's opacity then grows with the logarithm of its count, as in Datashader. So a lone link
// can be seen, and a thousand links in one place do not make a solid blot.

import { channelsOf, clamp } from "./numbers.js";

/** @import { Lines, Places } from "./types.js" */

const LEVELS_TO_A_LINE = 16;
const MOST_LEVELS = 2 ** 15;

export class Density {
  /**
   * @param {number} width In device pixels.
   * @param {number} height
   * @param {number} ratio Device pixels per CSS pixel.
   */
  constructor(width, height, ratio) {
    this.width = width;
    this.height = height;
    this.ratio = ratio;
    /** How many lines cross each pixel. A spare row saves a check at the bottom edge. */
    this.ink = new Float32Array(width * (height + 1) + 1);
  }

  /**
   * Adds the lines from `start` up to `end`. Long ones count for less, so clumps stand out.
   * @param {Pick<Places, "x" | "y">} places
   * @param {Lines} lines
   * @param {number} start
   * @param {number} end
   */
  addLines({ x, y }, { from, to }, start = 0, end = from.length) {
    const { ratio } = this;
    const usualLength = 0.12 * this.width;
    for (let line = start; line < end; line++) {
      const x0 = x[from[line]] * ratio - 0.5;
      const y0 = y[from[line]] * ratio - 0.5;
      const across = x[to[line]] * ratio - 0.5 - x0;
      const down = y[to[line]] * ratio - 0.5 - y0;
      const length = Math.sqrt(across * across + down * down);
      const weight = Math.max(0.3, Math.min(1, Math.sqrt(usualLength / length)));
      if (length > 0) this.addLine(x0, y0, across, down, weight);
    }
  }

  /**
   * Adds one line. Each step along its longer side shares its ink between the two nearest pixels.
   * @param {number} x0
   * @param {number} y0
   * @param {number} across
   * @param {number} down
   * @param {number} weight
   */
  addLine(x0, y0, across, down, weight) {
    const { ink, width, height } = this;
    const isSteep = Math.abs(down) > Math.abs(across);
    const along = isSteep ? y0 : x0;
    const beside = isSteep ? x0 : y0;
    const run = isSteep ? down : across;
    const slope = (isSteep ? across : down) / run;
    const lastBeside = (isSteep ? width : height) - 1;
    let first = Math.max(0, Math.min(along, along + run));
    let last = Math.min((isSteep ? height : width) - 1, Math.max(along, along + run));
    if (slope) {
      const [one, other] = [along - beside / slope, along + (lastBeside - beside) / slope];
      first = Math.max(first, Math.min(one, other));
      last = Math.min(last, Math.max(one, other));
    } else if (beside < 0 || beside > lastBeside) return;
    const stride = isSteep ? width : 1;
    const sideways = isSteep ? 1 : width;
    const amount = weight * Math.sqrt(1 + slope * slope);
    for (let step = Math.ceil(first); step <= last; step++) {
      const side = beside + (step - along) * slope;
      const whole = side | 0;
      const place = step * stride + whole * sideways;
      const spill = amount * (side - whole);
      ink[place] += amount - spill;
      ink[place + sideways] += spill;
    }
  }

  /**
   * Turns the counts into pixels of one colour. The more crowded the view, the fainter a lone line.
   * @param {Uint8ClampedArray} data
   * @param {string} color
   * @param {number} strongest The opacity of the most crowded pixels.
   */
  shade(data, color, strongest) {
    const { ink } = this;
    const pixels = new Uint32Array(data.buffer);
    let [total, most] = [0, 0];
    for (let place = 0; place < pixels.length; place++) {
      total += ink[place];
      if (ink[place] > most) most = ink[place];
    }
    const lone = strongest * clamp(0.3 / Math.sqrt(total / pixels.length + 0.1), 0.1, 0.5);
    const top = clamp(most / 4, 8, MOST_LEVELS / LEVELS_TO_A_LINE - 1);
    const shades = new Uint8ClampedArray(4 * Math.ceil(top * LEVELS_TO_A_LINE));
    const [red, green, blue] = channelsOf(color);
    for (let level = 1; 4 * level < shades.length; level++) {
      const opacity = opacityOf(level / LEVELS_TO_A_LINE, lone, strongest, top);
      shades.set([red, green, blue, 255 * opacity], 4 * level);
    }
    const byLevel = new Uint32Array(shades.buffer);
    const highest = byLevel.length - 1;
    for (let place = 0; place < pixels.length; place++) {
      pixels[place] = byLevel[Math.min(highest, (ink[place] * LEVELS_TO_A_LINE + 0.5) | 0)];
    }
  }
}

/**
 * The opacity of a pixel that `count` lines cross: `lone` for one, and `strongest` for `top`.
 * @param {number} count
 * @param {number} lone
 * @param {number} strongest
 * @param {number} top
 */
export function opacityOf(count, lone, strongest, top) {
  if (count <= 1) return lone * count;
  return lone + (strongest - lone) * Math.min(1, Math.log(count) / Math.log(top));
}
