// Lines and nodes that are written straight into pixels, and the resolution of a PNG.

import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { test } from "node:test";

import { Density, opacityOf } from "../../ilpitp/figures/drawing/web/density.js";
import { crc32, withResolution } from "../../ilpitp/figures/drawing/web/png.js";
import { makeStamp, stampNodes } from "../../ilpitp/figures/drawing/web/stamps.js";

const sum = (values) => values.reduce((total, value) => total + value, 0);

function inkOf(...lines) {
  const density = new Density(10, 8, 1);
  for (const line of lines) density.addLine(...line, 1);
  return density.ink;
}

test("a level line inks one row, and one between two rows is shared by them", () => {
  assert.deepEqual([...inkOf([2, 3, 4, 0]).subarray(30, 40)], [0, 0, 1, 1, 1, 1, 1, 0, 0, 0]);
  const ink = inkOf([2, 3.25, 4, 0]);
  assert.deepEqual([ink[34], ink[44]], [0.75, 0.25]);
});

test("a line's ink is its length inside the view, whichever way it runs", () => {
  assert.equal(sum(inkOf([4, -1000, 0, 2000])), 8);
  assert.ok(Math.abs(sum(inkOf([100, 100, -200, -200])) - 8 * Math.SQRT2) < 1e-5);
  assert.equal(sum(inkOf([-5, -5, 30, 0], [20, 0, 5, 5], [-3, 0, 0, 7], [0, 20, 9, 3])), 0);
});

test("a link to someone who is hidden leaves no ink", () => {
  const density = new Density(10, 8, 1);
  density.addLines({ x: [1, NaN], y: [1, NaN] }, { from: [0], to: [1] });
  assert.equal(sum(density.ink), 0);
});

test("opacity grows with the logarithm of the count, up to the strongest", () => {
  const opacities = [0.5, 1, 10, 100, 1e6].map((count) => opacityOf(count, 0.2, 0.6, 100));
  assert.deepEqual(
    opacities.map((it) => it.toFixed(2)),
    ["0.10", "0.20", "0.40", "0.60", "0.60"],
  );
});

test("a circle and a diamond of one radius cover the same area", () => {
  for (const shape of ["circle", "diamond"]) {
    const area = sum(makeStamp(shape, 4, 2, 0.25, 0.75).cover);
    assert.ok(Math.abs(area / (Math.PI * 8 ** 2) - 1) < 0.04, `${shape}: ${area}`);
  }
});

test("a stamp covers what is under it, and does not wrap round an edge", () => {
  const pixels = { data: new Uint8ClampedArray(4 * 12 * 6), width: 12, height: 6 };
  const categories = ["#FF0000", "#0000FF"].map((color) => ({ shape: "circle", color }));
  const frame = { x: [0.5, 0.5], y: [3, 3], r: [3, 2], category: [0, 1], categories };
  stampNodes(pixels, 1, frame, [0, 1]);
  const at = (x, y) => [...pixels.data.subarray(4 * (12 * y + x), 4 * (12 * y + x + 1))];
  assert.deepEqual(
    [at(0, 3), at(11, 2)],
    [
      [0, 0, 255, 255],
      [0, 0, 0, 0],
    ],
  );
  assert.deepEqual(at(3, 3).slice(0, 3), [255, 0, 0]);
});

test("a PNG gets one chunk for its resolution, straight after its header", () => {
  assert.equal(crc32(new TextEncoder().encode("123456789")), 0xcbf43926); // CRC-32's check value.
  const chunk = (kind, length) => [
    0,
    0,
    0,
    length,
    ...Buffer.from(kind),
    ...Array(length + 4).fill(0),
  ];
  const png = [...Array(8).fill(1), ...chunk("IHDR", 13), ...chunk("pHYs", 9), ...chunk("IEND", 0)];
  const file = Buffer.concat(withResolution(Uint8Array.from(png).buffer, 300));
  assert.deepEqual([file.indexOf("pHYs"), file.lastIndexOf("pHYs")], [37, 37]);
  assert.deepEqual([file.readUInt32BE(41), file.length], [11_811, png.length]);
});
