// @ts-nocheck
// What hovering over a node says. Names are only ever set as text, never as HTML.

import { element, number } from "./elements.js";

const counted = (count, one, many = `${one}s`) => `${number(count)} ${count === 1 ? one : many}`;

/** Why a node turned, or did not. */
function whyLines({ cascade, rule, blocked }, names, node) {
  if (blocked?.includes(node)) return ["Blocked: it never passes the message on."];
  const [wave, pressure, hurdle] = [
    cascade.wave[node],
    cascade.pressure[node],
    cascade.hurdle[node],
  ];
  const force = rule === "share" ? "a force of 1" : "its own number of followers";
  if (wave === 0) return [`A seed: it presses on each follower with ${force}.`];
  if (pressure === 0)
    return [`Never pressed: no one whom it follows passed it on. Its hurdle is ${number(hurdle)}.`];
  const [by, pressers] = [cascade.by[node], cascade.pressers[node]];
  const others = pressers > 1 ? ` and ${counted(pressers - 1, "other")}` : "";
  return [
    wave > 0
      ? `Turned in wave ${number(wave)}: pressure ${number(pressure)} met its hurdle of ${number(hurdle)}.`
      : `Held out: pressure ${number(pressure)} is ${number(hurdle - pressure)} short of its hurdle of ${number(hurdle)}.`,
    by < 0 ? `Pressed by ${counted(pressers, "node")}.` : `Pressed by ${names[by]}${others}.`,
  ];
}

function factLines(paint, names, node) {
  if (paint.cascade) return whyLines(paint, names, node);
  return [
    paint.legend[paint.category[node]].label,
    ...paint.facts.map(([label, values]) => `${label} ${number(values[node])}`),
  ];
}

/** A node's name and followers, then the given lines or else what the paint knows of it. */
export function tooltipRows(paint, names, degree, node, givenLines) {
  const lines = givenLines ?? factLines(paint, names, node);
  const followers = paint.strength
    ? `${counted(paint.strength[node], "follower")}, ${number(degree[node])} in the file`
    : counted(degree[node], "follower");
  return [
    element("strong", "", names[node]),
    ...[followers, ...lines].map((line) => element("div", "", line)),
  ];
}

/** Put the tooltip below and to the right of the pointer, or on the other side near an edge. */
export function placeTooltip(tooltip, x, y, stage) {
  const beside = (pointer, size, room) =>
    `${Math.max(0, pointer + size + 16 > room ? pointer - size - 12 : pointer + 14)}px`;
  const { offsetWidth, offsetHeight } = tooltip;
  tooltip.style.left = beside(x, offsetWidth, stage.width);
  tooltip.style.top = beside(y, offsetHeight, stage.height);
}
