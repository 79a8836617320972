// Where each stop lies on the slider's track, and the curve of launchers above it.

/** @import { StopRange } from "./types.js" */

const BUSY_LENGTH = 0.84;
const QUIET_CHANGE = 0.06;

/**
 * The first and last of the stops over which the number of launchers makes most of its fall.
 * @param {number[]} counts The launchers at each stop.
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
 * Each stop's place on the track, from 0 to 1. The stops in the range get most of the length.
 * @param {number} count
 * @param {StopRange} range
 */
export function stopPlaces(count, [first, last]) {
  const [busy, quiet] = [last - first, count - 1 - (last - first)];
  const length = Math.max(BUSY_LENGTH, busy / (count - 1));
  let place = 0;
  return Array.from({ length: count }, (_, at) =>
    at ? (place += at > first && at <= last ? length / busy : (1 - length) / quiet) : 0,
  );
}

const LOWEST_TOP = 8; // So that a lone launcher does not fill the track.

/**
 * An SVG path with a bar for the launchers at each stop, on a logarithmic scale.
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

/**
 * The roundest stops that have room for a label.
 * @param {string[]} stops
 * @param {number[]} places
 */
export function tickStops(stops, places) {
  /** @param {string} text */
  const roundness = (text) => {
    const digits = text.replace(/^[0.]+|0+$/g, "");
    return digits === "1" ? 0 : digits === "5" || digits === "2" ? 1 : 1 + digits.length;
  };
  /** @type {number[]} */
  const chosen = [];
  const byRoundness = [...stops.keys()].sort((a, b) => roundness(stops[a]) - roundness(stops[b]));
  for (const at of byRoundness.filter((stop) => roundness(stops[stop]) < 4)) {
    if (chosen.every((other) => Math.abs(places[other] - places[at]) > 0.13)) chosen.push(at);
  }
  return chosen;
}

/**
 * The stop that is so many steps from alpha, or the last in that direction. Alpha may lie between
 * two stops, and then zero steps lead to the higher one.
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
 * The place of any alpha on the track. One that is beyond the stops is placed at their end.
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
 * The index of the number that is nearest to the wanted one.
 * @param {number[]} numbers
 * @param {number} wanted
 */
export function nearest(numbers, wanted) {
  const gaps = numbers.map((number) => Math.abs(number - wanted));
  return gaps.indexOf(Math.min(...gaps));
}

/**
 * The value of a typed decimal or fraction, such as "1,5" or "4/3", or null if it is neither.
 * @param {string} typed
 */
export function typedNumber(typed) {
  const [above, below = 1] = typed.replace(",", ".").split("/").map(Number);
  return typed.trim() && Number.isFinite(above / below) ? above / below : null;
}
