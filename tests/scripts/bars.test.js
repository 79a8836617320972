// The figure here is made so that every place can be worked out by hand. At a width of 260, its
// panels run from x = 50 to 250. The upper one runs from y = 110 up to 10, and the lower one from
// 210 up to 110. Each has counts from 1 to 100, so a power of ten is 50 pixels.

import assert from "node:assert/strict";
import { test } from "node:test";

import { barsSvg } from "../../ilpitp/figures/slider/web/bars.js";

function svgOf({ data = [], annotations = [] }) {
  const across = { range: [0, 1], tickvals: [0.5], ticktext: ["50%"], title: { text: "Share" } };
  const up = {
    range: [0, 2],
    tickvals: [10, 1000],
    ticktext: ["10", "1,000"],
    title: { text: "People" },
  };
  const layout = {
    height: 250,
    margin: { l: 50, r: 10, t: 10, b: 40 },
    xaxis: across,
    xaxis2: across,
    yaxis: { ...up, domain: [0.5, 1] },
    yaxis2: { ...up, domain: [0, 0.5] },
    annotations,
  };
  return barsSvg({ data, layout }, 260);
}

const barsIn = (svg) => [...svg.matchAll(/d="([^"]*)" fill="([^"]*)"/g)].map((it) => it.slice(1));

test("a bar is centred on its value, and as high as the logarithm of its count", () => {
  const marker = { color: ["red", "blue"] };
  const data = [{ xaxis: "x", x: [0.25, 0.75], y: [10, 100], width: 0.25, marker }];
  assert.deepEqual(barsIn(svgOf({ data })), [
    ["M75 110V60H125V110", "red"],
    ["M175 110V10H225V110", "blue"],
  ]);
});

test("the second axis is the lower panel, and a count of zero has no bar", () => {
  const data = [{ xaxis: "x2", x: [0.25, 0.75], y: [0, 10], width: 0.5, marker: { color: "red" } }];
  assert.deepEqual(barsIn(svgOf({ data })), [["M150 210V160H250V210", "red"]]);
});

test("grid lines above a panel are left out, and ticks are under their values", () => {
  const svg = svgOf({});
  const lines = [...svg.matchAll(/ilp-grid" d="([^"]*)"/g)].map((it) => it[1]);
  assert.deepEqual(lines, ["M50 60h200", "M50 160h200"]);
  assert.ok(svg.includes('<text x="150" y="131">50%</text>'));
  assert.ok(svg.includes('viewBox="0 0 260 250"'));
});

test("a cut's label is on the side that its anchor leaves free", () => {
  const annotations = [
    { xref: "x", x: 0.5, xanchor: "right", text: "launchers" },
    { xref: "x2", x: 0.25, xanchor: "left", text: "targets" },
  ];
  const svg = svgOf({ annotations });
  assert.ok(svg.includes('d="M150 110V10"') && svg.includes('d="M100 210V110"'));
  assert.ok(svg.includes('x="148" y="5" text-anchor="end">launchers<'));
  assert.ok(svg.includes('x="102" y="105" text-anchor="start">targets<'));
});
