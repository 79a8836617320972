// The data that an offline page carries in its compressed block.

import type { Drawing } from "../figures/drawing/web/drawing.js";
import type { Look, Paint, Period, Scene } from "../figures/drawing/web/types.js";
import type { ClassesFrame, Rule } from "../figures/slider/web/types.js";

/** The report's slider, from report/explorer.py. */
export interface Explorer {
  rule: Rule;
  stops: string[];
  values: number[];
  /** The index of the stop for the report's own alpha. */
  start: number;
  frames: ClassesFrame[];
}

/** The unpacked data. A page has only the fields that its own modules read. */
export interface Packed {
  // These fields are from offline.py. Charts and paints are keyed by the id of their element.
  charts: Record<string, { data: object[]; layout: object }>;
  scene: Scene;
  paints: Record<string, Paint>;
  look: Look;
  /** The source code of Plotly. */
  plotly: string;
  // These fields are from report/page.py. A cascade's name is the name of its first seed.
  explorer: Explorer;
  cascades: { name: string; paint: Paint }[];
  periods: Period[];
  period: string | null;
}

declare global {
  interface Window {
    /** An offline page's drawings, for tests and for the browser's console. */
    drawings?: Record<string, Drawing>;
  }
}
