import assert from "node:assert/strict";
import { test } from "node:test";

import {
  busyRange,
  curvePath,
  nearest,
  placeOf,
  stopAfter,
  stopPlaces,
  stretchedRange,
  tickStops,
  typedNumber,
} from "../../ilpitp/figures/slider/web/track.js";

const rounded = (numbers) => numbers.map((number) => Number(number.toFixed(6)));

test("the busy range is the fall in launchers, with two stops to spare on each side", () => {
  assert.deepEqual(busyRange([9, 9, 9, 9, 9, 4, 1, 0, 0, 0, 0, 0]), [2, 9]);
  assert.deepEqual(busyRange([9, 4, 0]), [0, 2]);
});

test("a count that never falls leaves the whole track busy", () => {
  assert.deepEqual(busyRange([0, 0, 0, 0]), [0, 3]);
  assert.deepEqual(busyRange([1, 1, 2, 2]), [0, 3]);
});

test("a range of stops gets 84% of the track, or its even share if that is more", () => {
  assert.deepEqual(rounded(stopPlaces(5, [1, 3])), [0, 0.08, 0.5, 0.92, 1]);
  assert.deepEqual(rounded(stopPlaces(5, [0, 4])), [0, 0.25, 0.5, 0.75, 1]);
});

test("the curve has a bar around each stop with launchers, of full height at the most", () => {
  assert.equal(curvePath([0, 0.5, 1], [20, 0, undefined]), "M0 1V0H0.25V1Z");
  // One launcher is as high as log 2 / log 9, since the scale goes up to eight at least.
  assert.match(curvePath([0, 0.5, 1], [0, 1, 0]), /^M0.25 1V0.6845\d*H0.75V1Z$/);
});

test("the rounder of two stops that are close together gets the label", () => {
  const stops = ["0.1", "0.9", "1", "4/3", "3", "5", "10"];
  const chosen = tickStops(stops, [0, 0.25, 0.3, 0.5, 0.7, 0.75, 1]);
  assert.deepEqual(chosen.sort(), [0, 2, 5, 6]);
});

/** The stops of stops.py. Each span is its first value, its step and its last. */
const stopsOf = (...spans) =>
  spans.flatMap((span) => {
    const [low, step, high] = span.split(" ").map(Number);
    const length = Math.round((high - low) / step) + 1;
    return rounded(Array.from({ length }, (_, at) => low + step * at));
  });
const STOPS = {
  paper: [
    ...stopsOf(".01 .01 .04", ".05 .05 1", "1.1 .1 5", "5.2 .2 10"),
    ...stopsOf("11 1 20", "25 5 50", "60 20 100"),
  ],
  share: stopsOf(".001 .001 .009", ".01 .01 .5", ".52 .02 1"),
};

function trackOf(rule, busy) {
  const values = STOPS[rule];
  const places = stopPlaces(values.length, stretchedRange(busy, values, rule));
  return { places, ticks: tickStops(values.map(String), places).sort((a, b) => a - b) };
}

test("launchers that fall away at the lowest alphas do not crowd out the usual ones", () => {
  const counts = STOPS.paper.map((alpha) => (alpha === 0.01 ? 10 : 1));
  // The 43 steps from 0.01 to 3 share 84% of the track, so 0.1 is too near the end for a label.
  const labels = trackOf("paper", busyRange(counts)).ticks.map((at) => STOPS.paper[at]);
  assert.deepEqual(labels, [0.01, 0.5, 1, 2, 3, 100]);
});

for (const [rule, low, high] of [
  ["paper", 0.5, 3],
  ["share", 0.1, 0.5],
]) {
  test(`under the ${rule} rule, any busy range leaves room for labels and usual alphas`, () => {
    const values = STOPS[rule];
    for (let first = 0; first < values.length; first++) {
      for (let last = first + 1; last < values.length; last++) {
        const { places, ticks } = trackOf(rule, [first, last]);
        const about = `${values[first]} to ${values[last]}: ${ticks.map((at) => values[at])}`;
        const gaps = ticks.slice(1).map((at, before) => places[at] - places[ticks[before]]);
        assert.deepEqual([ticks[0], ticks.at(-1)], [0, values.length - 1], about);
        assert.ok(Math.min(...gaps) > 0.12 && Math.max(...gaps) < 0.4, about);
        assert.ok(places[values.indexOf(high)] - places[values.indexOf(low)] > 0.25, about);
      }
    }
  });
}

test("steps are counted from alpha, even between stops, and end at the track's ends", () => {
  const from = (alpha, ...steps) => steps.map((step) => stopAfter([1, 2, 3, 4], alpha, step));
  assert.deepEqual(from(2, -1, 0, 1), [0, 1, 2]);
  assert.deepEqual(from(2.5, -1, 0, 1), [1, 2, 2]);
  assert.deepEqual(from(2, -Infinity, 10), [0, 3]);
});

test("an alpha between two stops is placed between them, and one beyond them at the end", () => {
  const places = [0.5, 1, 2, 3, 4, 9].map((alpha) => placeOf([1, 2, 4], [0, 0.5, 1], alpha));
  assert.deepEqual(places, [0, 0, 0.5, 0.75, 1, 1]);
});

test("the nearest number is found, and the first wins a draw", () => {
  const found = [-5, 1.5, 3.1].map((wanted) => nearest([1, 2, 4], wanted));
  assert.deepEqual(found, [0, 0, 2]);
});

test("decimals and fractions can be typed, and nothing else", () => {
  assert.deepEqual(["1.5", " 1,5 ", "3/2"].map(typedNumber), [1.5, 1.5, 1.5]);
  assert.deepEqual(["", " ", "soon", "1/0"].map(typedNumber), [null, null, null, null]);
});
