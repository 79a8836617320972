// Small sums, and numbers as people read them.

/** @param {number} value */
export const number = (value) => value.toLocaleString("en-US");

/**
 * Whole numbers in full, and others to three digits.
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
 * The value on the straight lines between some points, and level beyond the first and the last.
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
 * The lowest and the highest of those that are numbers. A long list cannot be spread into `max`.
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
 * The red, green and blue up to 255, and the opacity up to 1, of `#rrggbb` or `rgba(…)`.
 * @param {string} color
 */
export function channelsOf(color) {
  if (color.startsWith("#")) {
    return [...[1, 3, 5].map((at) => parseInt(color.slice(at, at + 2), 16)), 1];
  }
  const [red = 0, green = 0, blue = 0, opacity = 1] = (color.match(/[\d.]+/g) ?? []).map(Number);
  return [red, green, blue, opacity];
}
