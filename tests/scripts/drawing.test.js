// The parts of the drawing that need no browser. Every expected value is worked out by hand.

import assert from "node:assert/strict";
import { test } from "node:test";

import { legendEntries, legendNotes } from "../../ilpitp/figures/drawing/web/categories.js";
import { Figure, enlarged, inRows } from "../../ilpitp/figures/drawing/web/figure.js";
import { suggestions } from "../../ilpitp/figures/drawing/web/finder.js";
import { frameOf, nodeAt, nodesIn } from "../../ilpitp/figures/drawing/web/frame.js";
import { placeLabels } from "../../ilpitp/figures/drawing/web/marks.js";
import { paintCaptions, paintNames } from "../../ilpitp/figures/drawing/web/names.js";
import * as people from "../../ilpitp/figures/drawing/web/people.js";
import { periodPaint } from "../../ilpitp/figures/drawing/web/period_paint.js";
import { overlaps, squareAbout } from "../../ilpitp/figures/drawing/web/placing.js";
import { ringLayout } from "../../ilpitp/figures/drawing/web/rings.js";
import { SvgPen } from "../../ilpitp/figures/drawing/web/svg_pen.js";
import { tooltipLines, tooltipPlace } from "../../ilpitp/figures/drawing/web/tooltip.js";

const VIEW = { width: 400, height: 300, scale: 1, fitScale: 1, origin: { x: 200, y: 150 } };
const widthOf = (text) => 6 * text.length;
const category = (label, shape = "circle", count = 1) => ({
  label,
  shape,
  count,
  color: "#2B8CD6",
});

// Bo follows Ana, Bo and Cy follow each other, and Di is alone.
const SCENE = {
  names: ["Ana", "Bo", "Cy", "Di"],
  shortNames: {},
  degree: [1, 1, 1, 0],
  x: [-100, 0, 100, 0],
  y: [0, 0, 0, 100],
  radius: [6, 5, 4, 3],
  links: { from: [0, 1], to: [1, 2], ways: "13", weights: [1, 4] },
  crumbs: [3],
  isSmall: true,
};

const CASCADE = {
  ...people.BLANK_PAINT,
  legend: [
    category("Seed", "star"),
    category("This wave", "diamond", null),
    category("Reached", "circle", 2),
    category("Held out", "ring", 0),
    category("Untouched"),
  ],
  category: [0, 2, 2, 4],
  cascade: {
    wave: [0, 1, 2, -1],
    step: [0, 1, 2, -1],
    steps: [0, 1, 2].map((wave) => ({ wave, reach: wave })),
    pressure: [0, 1, 1, 0],
    hurdle: [1, 1, 1, 1],
    pressers: [0, 1, 1, 0],
    by: [-1, 0, 1, -1],
  },
};
const PLAIN = { ...people.BLANK_PAINT, legend: [category("All")], category: [0, 0, 0, 0] };

function stateOf({ scene = SCENE, paint = PLAIN, look: chosen = {}, ...more } = {}) {
  const look = { ...people.PLAIN_LOOK, ...chosen };
  const player = { step: 2, grown: 1, finished: true };
  const theme = { ink: "#000000", paper: "#FFFFFF", font: "serif" };
  const usual = { preview: null, marks: [], pointedAt: null, rings: null, blend: 0, player, theme };
  return { scene, paint, look, people: people.listPeople(scene, paint, look), ...usual, ...more };
}

const labelsOf = (frame) => Array.from(frame.category, (at) => frame.categories[at].label);

/** The middle and the text of each thing that is written. */
function written(paint) {
  const pen = new SvgPen(widthOf);
  const texts = [];
  pen.fillText = (text, x, y) => texts.push({ text, x, y });
  paint(pen);
  return texts;
}

test("a frame has the moved where they were put, and no place for hidden crumbs", () => {
  const frame = frameOf(stateOf({ look: { moved: [[0, -50, 20]], hidesCrumbs: true } }), VIEW);
  assert.deepEqual([...frame.x], [150, 200, 300, NaN]);
  assert.equal(nodeAt(frame, { x: 158, y: 170 }, 6), 0);
  assert.equal(nodeAt(frame, { x: 200, y: 250 }, 6), -1);
  assert.deepEqual(nodesIn(frame, { left: 180, top: 0, width: 220, height: 300 }), [1, 2]);
});

test("in mid-play, later waves are untouched and only the reach is counted", () => {
  const state = stateOf({ paint: CASCADE, player: { step: 1, grown: 0.5, finished: false } });
  const frame = frameOf(state, VIEW);
  assert.deepEqual(labelsOf(frame), ["Seed", "This wave", "Untouched", "Untouched"]);
  assert.deepEqual([frame.arcs[1].from, frame.arcs[1].to, frame.arcs[1].grown], [[0], [1], 0.5]);
  const texts = legendEntries(state).map(({ text }) => text);
  assert.deepEqual(texts, ["Seed", "This wave", "Reached (1)", "Untouched"]);
});

test("a preview's colours replace the paint's, and a selection fades the others", () => {
  const preview = { legend: [category("No"), category("Yes")], categories: "0110" };
  assert.deepEqual(labelsOf(frameOf(stateOf({ preview }), VIEW)), ["No", "Yes", "Yes", "No"]);
  const frame = frameOf(stateOf({ look: { selected: [2], nSelected: 1 } }), VIEW);
  assert.deepEqual(labelsOf(frame), ["", "", "All", ""]);
  assert.deepEqual([...frame.named], [2]);
});

test("neighbours are found from either end, with the way that each link runs", () => {
  assert.deepEqual(people.withNeighbours(SCENE.links, 1), {
    node: 1,
    others: [0, 2],
    ways: [2, 3],
  });
  assert.deepEqual(people.withNeighbours(SCENE.links, 3).others, []);
});

test("area grows in step with a measure, and someone with no value is smallest", () => {
  const [none, low, middle, high] = people.radiiFor([null, 10, 20, 30], SCENE.radius);
  assert.equal(none, low);
  assert.ok(low < high && Math.abs(middle ** 2 - (low ** 2 + high ** 2) / 2) < 1e-9);
  assert.ok(people.radiiFor([5, 5, 5, 5], SCENE.radius).every(Number.isFinite));
});

test("the legend says what size and width stand for, and who is hidden", () => {
  const sizes = [{ title: "Price", values: [0.5, 1200, null, 3] }];
  assert.deepEqual(legendNotes(stateOf({ look: { sizes, hasWidths: true, hidesCrumbs: true } })), [
    "Size: Price, 0.5 to 1,200",
    "Width: weight, 1 to 4",
    "1 in small pieces hidden",
  ]);
});

test("names never touch, the biggest come first, and zooming in shows more", () => {
  const nodes = [...Array(900).keys()];
  const scene = {
    ...SCENE,
    names: nodes.map((node) => `person ${node}`),
    degree: nodes,
    x: nodes.map((node) => 12 * (node % 30) - 180),
    y: nodes.map((node) => 9 * Math.floor(node / 30) - 130),
    radius: nodes.map((node) => 1 + (node === 465) + node / 900),
    isSmall: false,
  };
  const state = stateOf({ scene, paint: { ...PLAIN, category: nodes.map(() => 0) } });
  const [whole, near] = [1, 4].map((scale) =>
    written((pen) => paintNames(pen, frameOf(state, { ...VIEW, scale }), [])),
  );
  assert.equal(whole[0].text, "person 465");
  assert.ok(near.length > 3 * whole.length);
  const boxes = near.map(({ text, x, y }) => {
    return { left: x - widthOf(text) / 2, top: y - 6, width: widthOf(text), height: 12 };
  });
  assert.ok(boxes.every((one, at) => !boxes.slice(at + 1).some((other) => overlaps(one, other))));
});

test("a label covers no other mark and no other label", () => {
  const scene = { ...SCENE, x: [0, 0, 0, 30], y: [0, 35, -35, 0] };
  const marks = SCENE.names.map((name) => ({ name, title: name, detail: "Reaches 10 people" }));
  const frame = frameOf(stateOf({ scene, marks }), VIEW);
  const labels = placeLabels(new SvgPen(widthOf), frame);
  const stars = frame.marks.map((mark) => squareAbout(mark, mark.r));
  assert.equal(labels.length, 4);
  labels.forEach((label, at) => {
    assert.ok(![...stars, ...labels.slice(at + 1)].some((other) => overlaps(label, other)));
  });
});

test("a label keeps out from under the notes", () => {
  const notes = { left: 0, top: 262, width: 400, height: 38 };
  const marks = [{ name: "Di", title: "Di", detail: "Reaches no one" }];
  const frame = frameOf(stateOf({ marks }), { ...VIEW, covered: [notes] });
  assert.ok(!overlaps(placeLabels(new SvgPen(widthOf), frame)[0], notes));
});

test("a caption keeps off an arrow that comes from below", () => {
  const paint = { ...PLAIN, captions: ["a", "b", "c", "d"], arrows: [{ from: [3], to: [1] }] };
  const [, caption] = written((pen) => paintCaptions(pen, frameOf(stateOf({ paint }), VIEW)));
  assert.ok(caption.y < 150 || Math.abs(caption.x - 200) > 8);
});

test("a tooltip says why someone was reached, and keeps inside the stage", () => {
  assert.deepEqual(tooltipLines(stateOf({ paint: CASCADE }), 2, "Reached"), [
    "1 follower",
    "Reached in wave 2: pressure 1 met its hurdle of 1.",
    "Pressed by Bo.",
  ]);
  const size = { width: 100, height: 50 };
  assert.deepEqual(tooltipPlace({ x: 390, y: 10 }, size, VIEW), { x: 278, y: 24 });
});

test("in rings, each wave is further out, and the untouched have no place", () => {
  const { x, y } = ringLayout(CASCADE.cascade, SCENE.radius);
  const [seed, first, second, untouched] = Array.from(x, (at, node) => Math.hypot(at, y[node]));
  assert.ok(seed === 0 && first > 0 && second > first && Number.isNaN(untouched));
});

test("a period's paint has only its own people and links", () => {
  const links = { from: [1], to: [2], ways: "1" };
  const own = { nodes: [1, 2], category: [0, 0], degree: [1, 0], reach: [1, 0], reachedBy: [0, 1] };
  const paint = periodPaint({ name: "2024-01", legend: [category("In")], links, ...own }, 4);
  const frame = frameOf(stateOf({ paint }), VIEW);
  assert.deepEqual(labelsOf(frame), ["Not in this period", "In", "In", "Not in this period"]);
  assert.deepEqual([frame.links, [...frame.named]], [links, [1, 2]]);
});

test("the finder puts the very name first, and then the most followed", () => {
  const scene = { names: ["Joanna", "ann", "Anne", "Bo"], degree: [5, 0, 9, 99] };
  assert.deepEqual(suggestions(scene, " Ann"), ["ann", "Anne", "Joanna"]);
});

test("a figure wraps its legend and caption, and holds a name as text", () => {
  const rows = inRows([60, 50, 30, 200], 100).map(({ left, row }) => [left, row]);
  assert.deepEqual(rows, [
    [0, 0],
    [0, 1],
    [50, 1],
    [0, 2],
  ]);
  assert.deepEqual(enlarged({ ...VIEW, width: 450 }).origin, { x: 400, y: 300 });
  const scene = { ...SCENE, names: ["<b>&\u0001", "Bo", "Cy", "Di"] };
  const figure = new Figure(stateOf({ scene }), VIEW, "word ".repeat(20), widthOf);
  assert.equal(figure.lines.length, 2); // A word takes 30 of the line's 372.
  const pen = new SvgPen(widthOf);
  figure.paint(pen, () => {});
  const file = pen.toFile(figure.size, 7.5, "");
  assert.ok(file.includes(">&#60;b&#62;&#38; </text>") && file.includes(">All (1)</text>"));
});
