// Small helpers for arithmetic, and for formatting numbers.

/** @param {number} value */
export const number = (value) => value.toLocaleString("en-US");

/**
 * Formats a number. One of 100 or more is rounded to a whole, and a smaller one to three digits.
 * @param {number} value
 */
export const measure = (value) =>
  Math.abs(value) >= 100 || Number.isInteger(value)
    ? number(Math.round(value))
    : value.toLocaleString("en-US", { maximumSignificantDigits: 3 });

/**
 * @param {number} count
 * @param {string} one
 */
export const counted = (count, one, many = `${one}s`) =>
  `${number(count)} ${count === 1 ? one : many}`;

/**
 * @param {number} value
 * @param {number} low
 * @param {number} high
 */
export const clamp = (value, low, high) => Math.max(low, Math.min(high, value));

/**
 * Interpolates linearly between points. Beyond the first or the last point, its value is returned.
 * @param {number} at
 * @param {number[]} xs In rising order.
 * @param {number[]} ys
 */
export function interpolate(at, xs, ys) {
  const next = xs.findIndex((x) => x > at);
  if (next <= 0) return ys[next < 0 ? ys.length - 1 : 0];
  const share = (at - xs[next - 1]) / (xs[next] - xs[next - 1]);
  return ys[next - 1] + share * (ys[next] - ys[next - 1]);
}

/**
 * Returns the lowest and the highest value, ignoring null and NaN. This is a loop because a long
 * list cannot be spread into `Math.max`.
 * @param {ArrayLike<number | null>} values
 */
export function extent(values) {
  let [low, high] = [Infinity, -Infinity];
  for (let at = 0; at < values.length; at++) {
    const value = values[at] ?? NaN;
    if (value < low) low = value;
    if (value > high) high = value;
  }
  return [low, high];
}

/**
 * Parses `#rrggbb` or `rgba(…)` into red, green and blue up to 255, and opacity up to 1.
 * @param {string} color
 */
export function channelsOf(color) {
  if (color.startsWith("#")) {
    return [...[1, 3, 5].map((at) => parseInt(color.slice(at, at + 2), 16)), 1];
  }
  const [red = 0, green = 0, blue = 0, opacity = 1] = (color.match(/[\d.]+/g) ?? []).map(Number);
  return [red, green, blue, opacity];
}
