import assert from "node:assert/strict";
import { test } from "node:test";

import {
  busyRange,
  curvePath,
  nearest,
  placeOf,
  stopAfter,
  stopPlaces,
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
