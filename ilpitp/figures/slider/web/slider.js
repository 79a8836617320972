// The slider for alpha: its track, its box and its play button. A page and the report each extend
// it, with where the frames come from (`frames`), how one is shown (`follow`), what becomes of a
// typed value (`take`), and who is told of a stop when the slider is released (`send`).

const BUTTONS = {
  play: ["M8 5v14l11-7z", "Raise α step by step"],
  pause: ["M7 5h4v14H7zM13 5h4v14h-4z", "Hold α here"],
};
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
const KEY_REST = 180;
const PLAY_STEP = 260;

class Slider {
  constructor(root) {
    this.root = root;
    [this.box, this.output, this.button] = root.querySelector(".ilp-slider-row").children;
    this.track = root.querySelector("[role=slider]");
    [this.curve, this.ticks, this.thumb] = this.track.children;
    this.reading = root.querySelector(".ilp-slider-reading");
    this.stop = null; // The stop that the user has moved to, while it differs from `data.alpha`.
    root.slider = this;
    this.listen();
    this.setPlaying(false);
  }

  listen() {
    const { track, box } = this;
    track.onpointerdown = (event) => {
      if (event.button) return;
      track.setPointerCapture(event.pointerId);
      this.setPlaying(false);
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
      this.setPlaying(false);
      this.moveTo(this.stopAfter(KEY_STEPS[event.key]));
      clearTimeout(this.resting);
      this.resting = setTimeout(() => this.release(), KEY_REST);
    };
    box.onchange = () => {
      this.setPlaying(false);
      this.take(box.value);
    };
    box.oninput = () => (this.isTyping = true);
    box.onblur = () => (this.isTyping = false);
    this.button.onclick = () => (this.playing ? this.pause() : this.play());
  }

  /** The rule, the stops as text, and the present alpha: as a number, spelled, and in words. */
  setData(data) {
    if (data.rule !== this.data?.rule) this.stop = this.laidOutFor = null;
    Object.assign(this, { data, values: data.stops.map(Number) });
    this.draw();
  }

  /** Whether `data` is the answer to the last value that was sent. */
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

  /** The stop that is so many steps from alpha. Alpha itself may lie between two stops. */
  stopAfter(steps) {
    const { values, alpha } = this;
    const from =
      steps > 0
        ? values.findLastIndex((value) => value <= alpha)
        : values.filter((value) => value < alpha).length;
    return Math.max(0, Math.min(values.length - 1, from + steps));
  }

  drag({ clientX }) {
    const { left, width } = this.track.getBoundingClientRect();
    const gaps = this.places.map((place) => Math.abs(place - (clientX - left) / width));
    this.moveTo(gaps.indexOf(Math.min(...gaps)));
  }

  moveTo(stop) {
    if (this.values[stop] === this.alpha) return;
    Object.assign(this, { stop, isUnsent: true });
    this.draw();
  }

  release() {
    if (!this.isUnsent) return;
    this.isUnsent = false;
    this.send(this.data.stops[this.stop]);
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

  playTo(stop) {
    this.moveTo(stop);
  }

  pause() {
    this.setPlaying(false);
    this.release();
  }

  setPlaying(timer) {
    clearTimeout(this.playing);
    this.playing = timer;
    const [icon, label] = BUTTONS[timer ? "pause" : "play"];
    this.button.querySelector("path").setAttribute("d", icon);
    this.button.title = this.button.ariaLabel = label;
  }

  /** Spaces the stops once the launchers at all of them are known, but never during a drag. */
  layOut(counts) {
    const { stops } = this.data;
    const isKnown = !counts.includes(undefined);
    const basis = isKnown ? this.frames : "even";
    if (this.laidOutFor && (this.isHeld || !isKnown || basis === this.laidOutFor)) return;
    this.laidOutFor = basis;
    this.busy = isKnown ? busyRange(counts) : [0, stops.length - 1];
    this.places = stopPlaces(stops.length, this.busy);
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
    const above = this.stopAfter(0);
    const below = Math.max(0, above - 1);
    const between = Math.min(1, (alpha - values[below]) / (values[above] - values[below]) || 0);
    const place =
      this.places[below] + Math.max(0, between) * (this.places[above] - this.places[below]);
    this.thumb.style.left = `${100 * place}%`;
    const path = curvePath(this.places, counts);
    if (path !== this.path) this.curve.firstChild.setAttribute("d", (this.path = path));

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
      ariaValueMax: Math.max(alpha, values.at(-1)),
      ariaValueNow: alpha,
      ariaValueText: [`α = ${spelled}`, launchers].filter(Boolean).join(": "),
    });
  }
}
