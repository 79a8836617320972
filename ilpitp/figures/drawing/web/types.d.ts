// The data that Python gives a drawing, and the types that the drawing's modules share.
// A node is an index into the scene's lists. After the scene's own nodes come the paint's guests:
// people in a cascade whom the scene of a very big network left out.

import type { Frame as SliderFrame, Histograms, LegendEntry } from "../../slider/web/types.js";

export type { Point } from "./vis-network.js";
export type Category = LegendEntry;
export type Numbers = ArrayLike<number>;

/** Pairs of nodes, as two lists of the same length. */
export interface Lines {
  from: Numbers;
  to: Numbers;
}

export interface Links extends Lines {
  /** A digit for each link: 1 if `to` follows `from`, 2 for the reverse, and 3 for both. */
  ways: string;
  weights?: number[] | null;
}

/** The part of a drawing that never changes: its nodes and links, and their layout (scene.py). */
export interface Scene {
  names: string[];
  /** The names that are too long for a label, cut short, by node. */
  shortNames: Record<number, string>;
  degree: number[];
  x: number[];
  y: number[];
  radius: number[];
  links: Links;
  /** The nodes of the tiny pieces that are linked to nothing else, which the user can hide. */
  crumbs: number[];
  isSmall: boolean;
  hasArrows: boolean;
  /** A sentence on the people and links that a very big network's drawing lacks. */
  leftOut: string;
  /** What pyvis gives vis-network. It has nodes and edges only for a small network. */
  pyvis: { nodes: object[]; edges: object[]; options: object };
}

/** A ring and a label that point someone out, from marks.py. */
export interface Mark {
  name: string;
  x: number;
  y: number;
  title: string;
  detail: string;
  color: string;
  /** A leader gets no ring, which would hide their followers. */
  is_bare?: boolean;
}

/** Why each node was activated or held out. A cascade that can be played also has `steps`. */
export interface Cascade {
  wave: number[];
  pressure: number[];
  hurdle: number[];
  /** How many nodes pressed each node. */
  pressers: number[];
  /** For each node, one of the nodes that pressed it, or -1 if none is known or drawn. */
  by: number[];
  /** Identifies the cascade by its seeds, so it stays the same when alpha changes. */
  story?: string;
  /** The player's stops: one for each wave, or for every few waves of a very long cascade. */
  steps?: Step[];
  /** The index in `steps` at which each node is activated, or -1 if it never is. */
  step?: number[];
}

export interface Step {
  wave: number;
  reach: number;
}

/** A highlighted node and its neighbours. Each of `ways` is as in `Links`, with `node` first. */
export interface Focus {
  node: number;
  others: number[];
  ways: number[];
  /** The categories of the node and then of the three ways. Without it, nodes keep their colour. */
  legend?: Category[];
}

/** How the nodes look for one question, such as one alpha or one cascade (paint.py). */
export interface Paint {
  legend: Category[];
  category: number[];
  /** Figures for the tooltip, each with a value for every node. */
  facts: [label: string, values: Numbers][];
  marks: Mark[];
  guests: { names: string[]; labels: string[]; degree: number[]; x: number[]; y: number[] };
  description: string;
  hint: string;
  cascade?: Cascade;
  focus?: Focus;
  rule?: string;
  strength?: number[] | null;
  blocked?: number[];
  /** `degree` and `links` replace the scene's, as in the sandbox or in one period. */
  degree?: Numbers;
  links?: Links;
  arrows?: (Lines & { color: string })[];
  captions?: string[];
  /** The only nodes that may be named, or stepped through by the keyboard. */
  only?: number[];
}

/** The colours at one of the slider's stops, or by one attribute. */
export type Colouring = Pick<SliderFrame, "legend" | "categories">;

/** What the user has chosen for the drawing, from look.py. */
export interface Look {
  /** The menu of sizes. Only the server can supply the values of a choice that has none here. */
  sizes: { title: string; values?: (number | null)[] }[];
  size: number;
  colours: ({ title: string } & Partial<Colouring>)[];
  colour: number;
  hasWidths: boolean;
  hidesCrumbs: boolean;
  hidesNames: boolean;
  isFull: boolean;
  moved: [node: number, x: number, y: number][];
  /** The selected people who are drawn. `nSelected` also counts those who are not. */
  selected: number[];
  nSelected: number;
  /** The file, alpha and filters, for a saved figure. */
  caption: string;
}

/** A change that the user has made in the drawing itself. */
export type Change = Partial<Omit<Look, "sizes" | "colours" | "caption" | "nSelected">> & {
  /** Whether those who are selected, but not drawn, stay selected. */
  keepsUndrawn?: boolean;
};

/** Everyone in a drawing, in the scene's units. Someone who is hidden has NaN for x and y. */
export interface People {
  names: string[];
  labels: string[];
  degree: Numbers;
  x: Float32Array;
  y: Float32Array;
  radius: Float32Array;
  /** Every node, the biggest first. */
  bySize: Uint32Array;
  isSelected: Uint8Array | null;
}

/** The part of the scene that is in sight. `origin` is the pixel of the scene's point (0, 0). */
export interface View {
  width: number;
  height: number;
  scale: number;
  /** The scale at which the whole drawing fits. */
  fitScale: number;
  origin: { x: number; y: number };
  /** Boxes that other elements cover. Names and labels are kept out of them. */
  covered?: Box[];
}

export interface Theme {
  ink: string;
  paper: string;
  font: string;
}

/** How far a cascade has been played. `grown` is the length of the newest wave's arcs, up to 1. */
export interface Playhead {
  step: number;
  grown: number;
  finished: boolean;
}

/** A cascade laid out in rings (rings.js). `shrink` multiplies the nodes' radii. */
export interface Rings {
  x: Float32Array;
  y: Float32Array;
  guides: { distance: number; label: string }[];
  shrink: number;
}

/** All that decides what a drawing shows, apart from the view. */
export interface State {
  scene: Scene;
  paint: Paint;
  look: Look;
  people: People;
  /** The colours at the slider's stop, which replace the paint's while the slider moves. */
  preview: Colouring | null;
  player: Playhead;
  marks: Mark[];
  /** The person under the pointer or the keyboard, with their neighbours. */
  pointedAt: Focus | null;
  rings: Rings | null;
  /** How far the nodes have moved from the network's layout, at 0, to the rings, at 1. */
  blend: number;
  theme: Theme;
}

/** Arrows of one colour. */
export interface Arcs extends Lines {
  color: string;
  grown: number;
  isStrong: boolean;
}

export interface Box {
  left: number;
  top: number;
  width: number;
  height: number;
}

/** A mark in pixels. Its node is -1 if the scene left that person out. */
export interface PlacedMark extends Mark {
  node: number;
  r: number;
}

/** Each node's position and radius, in pixels. */
export interface Places {
  x: Float32Array;
  y: Float32Array;
  r: Float32Array;
}

/** One moment of a drawing, in pixels: everything that the painter needs. */
export interface Frame extends Places, View {
  /** Each node's index in `categories`. */
  category: Uint8Array;
  categories: Category[];
  arcs: Arcs[];
  links: Links;
  marks: PlacedMark[];
  guides: Rings["guides"];
  labels: string[];
  captions?: string[];
  focus: Focus | null;
  /** The nodes whose names may be written, the most important first. */
  named: Numbers;
  mostNames: number;
  theme: Theme;
}

/** The part of a canvas's 2D context that the painter uses. `SvgPen` has the same. */
export type Pen = Pick<
  CanvasRenderingContext2D,
  | "arc"
  | "beginPath"
  | "closePath"
  | "fill"
  | "fillStyle"
  | "fillText"
  | "font"
  | "globalAlpha"
  | "lineJoin"
  | "lineTo"
  | "lineWidth"
  | "moveTo"
  | "rect"
  | "stroke"
  | "strokeStyle"
  | "strokeText"
  | "textAlign"
  | "textBaseline"
> & { measureText(text: string): { width: number } };

/** One period of a dated network, from periods.py. Its lists have an entry for each of `nodes`. */
export interface Period {
  name: string;
  nLinks: number;
  hasCaveat: boolean;
  /** `story` and `figures` are HTML, in which any name is escaped. */
  story: string;
  figures: string;
  chart: Histograms;
  legend: Category[];
  nodes: number[];
  category: number[];
  degree: number[];
  reach: number[];
  reachedBy: number[];
  links: Links;
}
