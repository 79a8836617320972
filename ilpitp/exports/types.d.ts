// The data that an offline page carries in its compressed block.

import type { Drawing } from "../figures/drawing/web/drawing.js";
import type { Look, Paint, Period, Scene } from "../figures/drawing/web/types.js";
import type { ClassesFrame, Rule } from "../figures/slider/web/types.js";

/** The report's slider, from report/explorer.py. */
export interface Explorer {
  rule: Rule;
  stops: string[];
  values: number[];
  /** The stop of the report's own alpha. */
  start: number;
  frames: ClassesFrame[];
}

/** A page has only the pieces that its own modules read. */
export interface Packed {
  // These are from offline.py. A chart or a paint is under the id of the element that shows it.
  charts: Record<string, { data: object[]; layout: object }>;
  scene: Scene;
  paints: Record<string, Paint>;
  look: Look;
  /** Plotly's own source. */
  plotly: string;
  // These are from report/page.py. A cascade's name is that of its first seed.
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
