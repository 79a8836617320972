// What Streamlit hands to our components, and what they keep on the window.

import type { Drawing } from "../../figures/drawing/web/drawing.js";
import type { Mark } from "../../figures/drawing/web/types.js";
import type { Frames, SliderData } from "../../figures/slider/web/types.js";

/** The argument with which Streamlit calls a component's default export, on every run. */
export interface Component<Data> {
  data: Data;
  parentElement: HTMLElement;
  setStateValue(name: string, value: unknown): void;
}

/** From `acknowledge_events` in frame/events.py. */
export interface EventsData {
  tab: string;
  /** The number of the last event that the server has taken. */
  heard: number;
  /** The name of each file that awaits the browser, by its address. */
  downloads: Record<string, string>;
}

/** A tab's query string, and the secret with which it can claim its session again. */
export interface Address {
  query: Record<string, string>;
  secret: string;
}

/** From frame/address.py: the tab's address, or a request to say which tab this was. */
export type LinkData =
  (Address & { is_claim?: undefined }) | { is_claim: true; tab: string | null };

/** From frame/card.py: the keys under which to send a click on a name, and the Escape key. */
export interface NamesData {
  clicked: string | false;
  escaped: string;
}

/** From widgets/slider.py: the id of a series of frames, and where to fetch them. */
export interface SeriesOffer {
  series: string;
  address: string;
}

/** From widgets/slider.py. */
export interface PageSliderData extends SliderData {
  /** The key under which to send a new alpha. */
  chosen: string;
  heard: number;
  frames: SeriesOffer;
}

/** The series of frames that a part of the page shows, for as long as `holder` is on the page. */
export interface Feed {
  frames: Frames;
  address: string;
  holder: HTMLElement;
}

/** From widgets/drawing.py. The look is JSON, so that it is quick to see if it has changed. */
export interface DrawingData {
  /** The scene's id, and where to fetch it. */
  scene: string;
  address: string;
  look: string;
  /** The key under which to send a change of look. A lesson has none. */
  changed: string | null;
  heard: number;
}

export interface ViewData extends DrawingData {
  paint: string;
  height: number;
  follows: string;
  /** The id of the marks that are to come after the paint. */
  awaits: string | false;
  picked: string | null;
  found: string | false;
}

export interface PeriodsData extends DrawingData {
  /** Where to fetch the periods. */
  periods: string;
  period: string | null;
  /** The key under which to send the period at which the player has stopped. */
  rested: string;
}

export interface MarksData {
  /** The id of the finding that the marks belong to: see `awaits` in `ViewData`. */
  of: string;
  marks: Mark[];
}

declare global {
  interface Window {
    /** The drawings that are kept, by the id of their scene. */
    ilpitpDrawings?: Map<string, Drawing>;
    ilpitpFeeds?: Map<string, Feed>;
    ilpitpMarks?: MarksData;
    ilpitpLastAddress?: Address;
    /** How many events the server has yet to hear. */
    ilpitpUnheard?: () => number;
  }
}
