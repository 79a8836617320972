// The text and position of a node's tooltip. Names are only ever set as text, never as HTML.

import { counted, measure, number } from "./numbers.js";

/** @import { Cascade, Paint, Point, State, View } from "./types.js" */

/**
 * Returns the lines that say why a node was activated, or was not.
 * @param {Pick<Paint, "rule" | "blocked">} paint
 * @param {Cascade} cascade
 * @param {string[]} names
 * @param {number} node
 */
export function whyLines({ rule, blocked }, cascade, names, node) {
  if (blocked?.includes(node)) return ["Blocked: it never passes the message on."];
  const [wave, pressure, hurdle] = [cascade.wave, cascade.pressure, cascade.hurdle].map(
    (values) => values[node],
  );
  const force = rule === "share" ? "a force of 1" : "its own number of followers";
  if (wave === 0) return [`A seed: it presses on each follower with ${force}.`];
  const [felt, needed, lack] = [pressure, hurdle, hurdle - pressure].map(number);
  if (pressure === 0) {
    return [`Never pressed: no one whom it follows passed it on. Its hurdle is ${needed}.`];
  }
  const [by, pressers] = [cascade.by[node], cascade.pressers[node]];
  const others = pressers > 1 ? ` and ${counted(pressers - 1, "other")}` : "";
  return [
    wave > 0
      ? `Reached in wave ${number(wave)}: pressure ${felt} met its hurdle of ${needed}.`
      : `Held out: pressure ${felt} is ${lack} short of its hurdle of ${needed}.`,
    by < 0 ? `Pressed by ${counted(pressers, "node")}.` : `Pressed by ${names[by]}${others}.`,
  ];
}

/**
 * Returns a tooltip's lines: the node's followers, and the paint's figures for it. During the
 * slider's preview those figures are for another alpha, so only the node's category is added.
 * @param {Pick<State, "paint" | "people" | "preview" | "look">} state
 * @param {number} node
 * @param {string} category
 */
export function tooltipLines({ paint, people, preview, look }, node, category) {
  const degree = people.degree[node];
  const followers = paint.strength
    ? `${counted(paint.strength[node], "follower")}, ${number(degree)} in the file`
    : counted(degree, "follower");
  if (preview) return [followers, category].filter(Boolean);
  const { title, values } = look.sizes[look.size];
  const size = values?.[node] ?? null;
  const facts = paint.cascade
    ? whyLines(paint, paint.cascade, people.names, node)
    : [category, ...paint.facts.map(([label, all]) => `${label} ${number(all[node])}`)];
  return [followers, ...facts, size === null ? "" : `${title}: ${measure(size)}`].filter(Boolean);
}

/**
 * Returns a tooltip's position: below and right of a point, or on its other side near an edge.
 * @param {Point} point
 * @param {Pick<View, "width" | "height">} size The tooltip's size.
 * @param {Pick<View, "width" | "height">} room
 */
export function tooltipPlace(point, size, room) {
  /** @type {(at: number, length: number, most: number) => number} */
  const beside = (at, length, most) =>
    Math.max(0, at + length + 16 > most ? at - length - 12 : at + 14);
  return {
    x: beside(point.x, size.width, room.width),
    y: beside(point.y, size.height, room.height),
  };
}
