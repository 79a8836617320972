// The data that Python gives the slider.

export type Rule = "paper" | "share";

/** The first and the last of a run of stops, as indices. */
export type StopRange = [first: number, last: number];

export interface SliderData {
  rule: Rule;
  /** Each stop's alpha, as it is spelled. */
  stops: string[];
  /** Each stop's alpha as a number. It is needed only if a stop is spelled as a fraction. */
  values?: number[];
  /** The present alpha, which may lie between two stops. */
  alpha: number;
  spelled: string;
  /** What the present alpha means for this network, in a sentence. */
  reading: string;
}

/** One line of a drawing's legend, from `new_paint` in drawing/paint.py. */
export interface LegendEntry {
  label: string;
  color: string;
  shape: string;
  count: number | null;
  /** Whether these nodes are faint, and stay in the background. */
  quiet: boolean;
}

/** What a page shows at one stop, from frames.py. */
export interface Frame {
  /** HTML, or the histograms, keyed by the name of the element that shows each. */
  slots: Record<string, string | Histograms>;
  legend: LegendEntry[];
  /** A character for each drawn node, whose code is 48 plus the node's index in `legend`. */
  categories: string;
  launchers?: number;
  reading?: string;
}

/** A frame of the launchers and targets, as opposed to one of a cascade. */
export type ClassesFrame = Required<Frame>;

/** Frames by stop. One that has not arrived is undefined. */
export type Frames = (Frame | undefined)[];

export interface Axis {
  /** On the vertical axis, which is logarithmic, both ends are exponents of ten. */
  range: [number, number];
  tickvals: number[];
  ticktext: string[];
  title: { text: string };
}

export interface Bars {
  xaxis: string;
  x: number[];
  y: number[];
  width: number;
  marker: { color: string | string[] };
}

/** The label of the upright line at which the launchers or the targets begin. */
export interface Cut {
  xref: string;
  x: number;
  xanchor: "left" | "right";
  text: string;
}

/** The parts of Plotly's figure from charts/histograms.py that bars.js draws. */
export interface Histograms {
  data: Bars[];
  layout: Record<"xaxis" | "xaxis2", Axis> &
    Record<"yaxis" | "yaxis2", Axis & { domain: [number, number] }> & {
      height: number;
      margin: { l: number; r: number; t: number; b: number };
      annotations: Cut[];
    };
}
