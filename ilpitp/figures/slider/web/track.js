// Where each stop lies on the slider's track, and the curve of launchers above it.

/** @import { Rule, StopRange } from "./types.js" */

const STRETCHED_LENGTH = 0.84; // The share of the track that `stretchedRange` gets, at least.
const QUIET_CHANGE = 0.06; // The share of the fall that may come after the busy range.

/**
 * The lowest and the highest of the alphas that people usually try, under each rule.
 * @type {Record<Rule, [number, number]>}
 */
const USUAL_ALPHAS = { paper: [0.5, 3], share: [0.1, 0.5] };

/**
 * Returns the "busy" stops: the range over which the number of launchers makes most of its fall.
 * @param {number[]} counts The number of launchers at each stop.
 * @returns {StopRange}
 */
export function busyRange(counts) {
  const level = counts.map((_, at) => Math.sqrt(Math.max(...counts.slice(at))));
  const [top, fall] = [level[0], level[0] - level[level.length - 1]];
  if (!fall) return [0, counts.length - 1];
  const first = level.findLastIndex((now) => top - now <= (QUIET_CHANGE / 3) * fall);
  const last = level.findIndex((now) => top - now >= (1 - QUIET_CHANGE) * fall);
  return [Math.max(0, first - 2), Math.min(counts.length - 1, last + 2)];
}

/**
 * Returns the stops that get most of the track: the busy ones, the usual alphas, and any between.
 * On some networks only the lowest few stops are busy, and they alone would crowd out the others.
 * @param {StopRange} busy
 * @param {number[]} values Each stop's alpha.
 * @param {Rule} rule
 * @returns {StopRange}
 */
export function stretchedRange([first, last], values, rule) {
  const [low, high] = USUAL_ALPHAS[rule].map((alpha) => nearest(values, alpha));
  return [Math.min(first, low), Math.max(last, high)];
}

/**
 * Returns each stop's position on the track, from 0 to 1. The range gets most of the length.
 * @param {number} count
 * @param {StopRange} range
 */
export function stopPlaces(count, [first, last]) {
  const [inside, outside] = [last - first, count - 1 - (last - first)];
  const length = Math.max(STRETCHED_LENGTH, inside / (count - 1));
  let place = 0;
  return Array.from({ length: count }, (_, at) =>
    at ? (place += at > first && at <= last ? length / inside : (1 - length) / outside) : 0,
  );
}

const LOWEST_TOP = 8; // The scale goes at least this high, so one launcher does not fill the track.

/**
 * Returns an SVG path with a bar for the number of launchers at each stop, on a logarithmic scale.
 * @param {number[]} places
 * @param {(number | undefined)[]} counts
 */
export function curvePath(places, counts) {
  const top = Math.log1p(Math.max(LOWEST_TOP, ...counts.map((count) => count ?? 0)));
  /** @type {(at: number, side: number) => number} */
  const edge = (at, side) => (places[at] + (places[at + side] ?? places[at])) / 2;
  const bars = counts.map((count, at) =>
    count ? `M${edge(at, -1)} 1V${1 - Math.log1p(count) / top}H${edge(at, 1)}V1Z` : "",
  );
  return bars.join("");
}

const ROUNDEST_DIGITS = ["1", "5", "2"];
const LEAST_ROUND_LABEL = 4; // The `roundness` of a number with two digits, such as 0.45.

/**
 * Returns a rank that is lower for a rounder number. By significant digits, the order is 1, 5, 2,
 * any other single digit, and then numbers with more digits.
 * @param {string} spelled
 */
function roundness(spelled) {
  const digits = spelled.replace(/^[0.]+|0+$/g, "");
  return ROUNDEST_DIGITS.includes(digits) ? ROUNDEST_DIGITS.indexOf(digits) : 2 + digits.length;
}

/**
 * Returns the stops to label: the two ends, and then the roundest that have room.
 * @param {string[]} stops
 * @param {number[]} places
 */
export function tickStops(stops, places) {
  /** @type {number[]} */
  const chosen = [];
  const byRoundness = [...stops.keys()].sort((a, b) => roundness(stops[a]) - roundness(stops[b]));
  for (const at of [0, stops.length - 1, ...byRoundness]) {
    if (roundness(stops[at]) > LEAST_ROUND_LABEL) continue;
    if (chosen.every((other) => Math.abs(places[other] - places[at]) > 0.13)) chosen.push(at);
  }
  return chosen;
}

/**
 * Returns the stop that is `steps` from alpha, or the last in that direction. If alpha lies between
 * two stops, zero steps lead to the higher one.
 * @param {number[]} values Each stop's alpha.
 * @param {number} alpha
 * @param {number} steps
 */
export function stopAfter(values, alpha, steps) {
  const from =
    steps > 0
      ? values.findLastIndex((value) => value <= alpha)
      : values.filter((value) => value < alpha).length;
  return Math.max(0, Math.min(values.length - 1, from + steps));
}

/**
 * Returns the position of any alpha on the track. An alpha beyond the stops is placed at that end.
 * @param {number[]} values
 * @param {number[]} places
 * @param {number} alpha
 */
export function placeOf(values, places, alpha) {
  const above = stopAfter(values, alpha, 0);
  if (above === 0) return places[0];
  const below = above - 1;
  const between = Math.min(1, (alpha - values[below]) / (values[above] - values[below]));
  return places[below] + between * (places[above] - places[below]);
}

/**
 * Returns the index of the number that is nearest to `wanted`.
 * @param {number[]} numbers
 * @param {number} wanted
 */
export function nearest(numbers, wanted) {
  const gaps = numbers.map((number) => Math.abs(number - wanted));
  return gaps.indexOf(Math.min(...gaps));
}

/**
 * Parses a typed decimal or fraction, such as "1,5" or "4/3". Returns null if it is neither.
 * @param {string} typed
 */
export function typedNumber(typed) {
  const [above, below = 1] = typed.replace(",", ".").split("/").map(Number);
  return typed.trim() && Number.isFinite(above / below) ? above / below : null;
}
