// The slider for alpha: its track, its box and its play button. A "stop" is an alpha that it can
// rest on, and a "frame" is what a page shows at one stop.
//
// The dashboard and the report each extend the class. They override where the frames come from
// (`frames`), how a frame is shown (`follow`), what a typed value does (`take`), and what happens
// when the slider is released (`send`).

import { required } from "../../../support/web/required.js";
import {
  busyRange,
  curvePath,
  nearest,
  placeOf,
  stopAfter,
  stopPlaces,
  stretchedRange,
  tickStops,
} from "./track.js";

/** @import { Frames, SliderData, StopRange } from "./types.js" */

const BUTTONS = {
  play: ["M8 5v14l11-7z", "Raise α step by step"],
  pause: ["M7 5h4v14H7zM13 5h4v14h-4z", "Hold α here"],
};
/** @type {Record<string, number>} */
const KEY_STEPS = {
  ArrowRight: 1,
  ArrowUp: 1,
  ArrowLeft: -1,
  ArrowDown: -1,
  PageUp: 10,
  PageDown: -10,
  Home: -Infinity,
  End: Infinity,
};
const KEY_REST = 180; // Milliseconds after the last key press at which the slider is released.
const PLAY_STEP = 260; // Milliseconds for each stop while playing.

/** @param {SliderData} data */
const valuesOf = ({ values, stops }) => values ?? stops.map(Number);

/** @template {SliderData} [Data=SliderData] */
export class Slider {
  /**
   * The stop that the user has moved to, while it differs from `data.alpha`.
   * @type {number | null}
   */
  stop = null;
  isHeld = false;
  isTyping = false;
  /** Whether the slider has moved since `send` was last called. */
  isUnsent = false;
  /** The timer of the play button's next step, or 0 if it is not playing. */
  playing = 0;
  /** The timer that releases the slider once the keys are at rest. */
  resting = 0;
  /**
   * Each stop's position on the track, from 0 to 1.
   * @type {number[]}
   */
  places = [];
  /**
   * The stops that the play button goes through.
   * @type {StopRange}
   */
  busy = [0, 0];
  /**
   * The frames by which the stops were spaced, or "even" if they were spaced without any.
   * @type {Frames | "even" | null}
   */
  laidOutFor = null;
  /** The outline of the curve, as it was last drawn. */
  path = "";

  /**
   * Nothing is drawn until `draw` or `setData` is called.
   * @param {HTMLElement} root The element of slider.html.
   * @param {Data} data
   */
  constructor(root, data) {
    this.root = root;
    this.data = data;
    this.values = valuesOf(data);
    this.box = required(root, "input", HTMLInputElement);
    this.output = required(root, "output", HTMLOutputElement);
    this.button = required(root, "button", HTMLButtonElement);
    this.track = required(root, "[role=slider]", HTMLElement);
    this.curve = required(this.track, "path", SVGPathElement);
    this.ticks = required(root, ".ilp-slider-ticks", HTMLElement);
    this.thumb = required(root, ".ilp-slider-thumb", HTMLElement);
    this.reading = required(root, ".ilp-slider-reading", HTMLElement);
    root.slider = this;
    this.listen();
    this.setPlaying(0);
  }

  /**
   * The frames of the launchers and targets, if there are any.
   * @returns {Frames | undefined}
   */
  get frames() {
    return undefined;
  }

  /**
   * Shows a stop's frame.
   * @param {number} _stop
   */
  follow(_stop) {}

  /**
   * Acts on what was typed in the box.
   * @param {string} _typed
   */
  take(_typed) {}

  /**
   * Reports the alpha at which the slider was released.
   * @param {string} _spelled
   */
  send(_spelled) {}

  listen() {
    const { track, box } = this;
    track.onpointerdown = (event) => {
      if (event.button) return;
      track.setPointerCapture(event.pointerId);
      this.setPlaying(0);
      this.isHeld = true;
      if (event.target !== this.thumb) this.drag(event);
    };
    track.onpointermove = (event) => this.isHeld && this.drag(event);
    track.onpointerup = track.onpointercancel = () => {
      this.isHeld = false;
      this.release();
    };
    track.onkeydown = (event) => {
      if (!(event.key in KEY_STEPS)) return;
      event.preventDefault();
      this.setPlaying(0);
      this.moveTo(this.stopAfter(KEY_STEPS[event.key]));
      clearTimeout(this.resting);
      this.resting = setTimeout(() => this.release(), KEY_REST);
    };
    box.onchange = () => {
      this.setPlaying(0);
      this.take(box.value);
    };
    box.oninput = () => (this.isTyping = true);
    box.onblur = () => (this.isTyping = false);
    this.button.onclick = () => (this.playing ? this.pause() : this.play());
  }

  /** @param {Data} data */
  setData(data) {
    if (data.rule !== this.data.rule) this.stop = this.laidOutFor = null;
    this.data = data;
    this.values = valuesOf(data);
    this.draw();
  }

  /** Whether `data` already reflects the last value that was sent. */
  get isHeard() {
    return true;
  }

  /** Whether the present stop is on the screen, so that the play button may go on. */
  get isShown() {
    return true;
  }

  get pace() {
    return PLAY_STEP;
  }

  get alpha() {
    return this.stop === null ? this.data.alpha : this.values[this.stop];
  }

  /**
   * Returns the stop that is this many steps from the present alpha.
   * @param {number} steps
   */
  stopAfter(steps) {
    return stopAfter(this.values, this.alpha, steps);
  }

  /** @param {PointerEvent} event */
  drag({ clientX }) {
    const { left, width } = this.track.getBoundingClientRect();
    this.moveTo(nearest(this.places, (clientX - left) / width));
  }

  /** @param {number} stop */
  moveTo(stop) {
    if (this.values[stop] === this.alpha) return;
    this.stop = stop;
    this.isUnsent = true;
    this.draw();
  }

  release() {
    if (!this.isUnsent) return;
    this.isUnsent = false;
    if (this.stop !== null) this.send(this.data.stops[this.stop]);
  }

  play() {
    const [first, last] = this.busy;
    if (this.stopAfter(0) >= last || this.stopAfter(0) < first) this.playTo(first);
    const step = () => {
      if (!this.root.isConnected) return;
      if (this.isShown) {
        if (this.stopAfter(0) >= this.busy[1]) return this.pause();
        this.playTo(this.stopAfter(1));
      }
      this.setPlaying(setTimeout(step, this.pace));
    };
    this.setPlaying(setTimeout(step, PLAY_STEP));
  }

  /** @param {number} stop */
  playTo(stop) {
    this.moveTo(stop);
  }

  pause() {
    this.setPlaying(0);
    this.release();
  }

  /** @param {number} timer */
  setPlaying(timer) {
    clearTimeout(this.playing);
    this.playing = timer;
    const [icon, label] = BUTTONS[timer ? "pause" : "play"];
    required(this.button, "path", SVGPathElement).setAttribute("d", icon);
    this.button.title = this.button.ariaLabel = label;
  }

  /**
   * Spaces the stops along the track. They are evenly spaced until every stop's number of
   * launchers is known, and are never moved during a drag.
   * @param {(number | undefined)[]} counts The number of launchers at each stop.
   */
  layOut(counts) {
    const { stops, rule } = this.data;
    const isKnown = counts.every((count) => count !== undefined);
    const basis = (isKnown && this.frames) || "even";
    if (this.laidOutFor && (this.isHeld || !isKnown || basis === this.laidOutFor)) return;
    this.laidOutFor = basis;
    this.busy = isKnown ? busyRange(counts) : [0, stops.length - 1];
    this.places = stopPlaces(stops.length, stretchedRange(this.busy, this.values, rule));
    const ticks = tickStops(stops, this.places).map((at) =>
      Object.assign(document.createElement("span"), {
        textContent: stops[at],
        style: `left: ${100 * this.places[at]}%`,
      }),
    );
    this.ticks.replaceChildren(...ticks);
  }

  draw() {
    const { values, alpha, stop, data, frames } = this;
    if (stop !== null) this.follow(stop);
    const counts = values.map((_, at) => frames?.[at]?.launchers);
    this.layOut(counts);
    this.thumb.style.left = `${100 * placeOf(values, this.places, alpha)}%`;
    const path = curvePath(this.places, counts);
    if (path !== this.path) this.curve.setAttribute("d", (this.path = path));

    const spelled = stop === null ? data.spelled : data.stops[stop];
    const count = counts[values.indexOf(alpha)];
    const launchers =
      count === undefined
        ? ""
        : `${count.toLocaleString("en-US")} launcher${count === 1 ? "" : "s"}`;
    this.output.textContent = launchers || (frames && stop !== null ? "not ready yet" : "");
    const reading = stop === null ? data.reading : (frames?.[stop]?.reading ?? "");
    if (reading !== this.reading.textContent) this.reading.textContent = reading;
    if (stop !== null || (this.isHeard && !this.isTyping)) this.box.value = spelled;
    Object.assign(this.track, {
      ariaValueMin: Math.min(alpha, values[0]),
      ariaValueMax: Math.max(alpha, values[values.length - 1]),
      ariaValueNow: alpha,
      ariaValueText: [`α = ${spelled}`, launchers].filter(Boolean).join(": "),
    });
  }
}
