// The slider for alpha. While it is dragged, the page shows a frame that the server worked out
// ahead for each stop. The server is told the new value only when the slider is released.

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
    this.stop = null; // The stop that the user has moved to, until the page shows that alpha.
    this.turn = 0; // The number of the last choice that was sent.
    this.listen();
    this.setPlaying(false);
    this.watch();
  }

  listen() {
    const { track, box } = this;
    track.onpointerdown = (event) => {
      if (event.button) return;
      track.setPointerCapture(event.pointerId);
      this.setPlaying(false);
      this.setHeld(true);
      if (event.target !== this.thumb) this.drag(event);
    };
    track.onpointermove = (event) => this.isHeld && this.drag(event);
    track.onpointerup = track.onpointercancel = () => {
      this.setHeld(false);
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
      this.stop = null;
      stopFollowing();
      this.send(box.value);
    };
    box.oninput = () => (this.isTyping = true);
    box.onblur = () => (this.isTyping = false);
    this.button.onclick = () => (this.playing ? this.pause() : this.play());
  }

  update(data, choose, reportLost) {
    if (data.rule !== this.data?.rule) this.stop = this.laidOutFor = null;
    Object.assign(this, { data, choose, reportLost, values: data.stops.map(Number) });
    this.draw();
  }

  /** Removes the frames once the page shows the chosen alpha, and asks again for any lost ones. */
  watch() {
    if (this.data && !this.root.isConnected) return stopFollowing();
    const isIdle = this.data && !(this.isHeld || this.playing || this.isUnsent) && this.isHeard;
    if (isIdle && this.stop !== null && !isPageBehind()) {
      this.stop = null;
      stopFollowing();
      this.draw();
    }
    const lost = isIdle && !isPageRunning() ? lostStops(this.values.length) : [];
    if (lost.length && String(lost) !== this.reported) this.reportLost(lost);
    this.reported = lost.length ? String(lost) : this.reported;
    setTimeout(() => this.watch(), this.stop === null ? 150 : 30);
  }

  /** Whether the server has taken the last choice that was sent. */
  get isHeard() {
    return this.data.turn >= this.turn;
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

  setHeld(isHeld) {
    this.isHeld = isHeld;
    document.body.classList.toggle("ilp-held", isHeld);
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
    if (this.isUnsent) this.send(this.data.stops[this.stop]);
  }

  send(typed) {
    this.isUnsent = this.isTyping = false;
    this.turn = Math.max(this.turn, this.data.turn) + 1;
    this.choose({ typed, rule: this.data.rule, turn: this.turn });
  }

  play() {
    const [first, last] = this.busy;
    if (this.stopAfter(0) >= last || this.stopAfter(0) < first) this.moveTo(first);
    const step = () => {
      if (!this.root.isConnected) return;
      const isLive = isPageLive();
      if (!isLive) this.release();
      const isShown = isLive ? isReady(this.stopAfter(0)) : this.isHeard && !isPageRunning();
      if (isShown && this.stopAfter(0) >= this.busy[1]) return this.pause();
      if (isShown) this.moveTo(this.stopAfter(1));
      if (!isLive) this.release();
      this.setPlaying(setTimeout(step, isLive ? PLAY_STEP : 3 * PLAY_STEP));
    };
    this.setPlaying(setTimeout(step, PLAY_STEP));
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
    const basis = isKnown ? feed("classes").series : "even";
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
    const { values, alpha, stop, data } = this;
    if (stop !== null) follow(stop, data.stops[stop]);
    const frames = feed("classes")?.frames;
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
    if (stop !== null || (this.isHeard && !this.isTyping)) this.box.value = spelled;
    Object.assign(this.track, {
      ariaValueMin: Math.min(alpha, values[0]),
      ariaValueMax: Math.max(alpha, values.at(-1)),
      ariaValueNow: alpha,
      ariaValueText: [`α = ${spelled}`, launchers].filter(Boolean).join(": "),
    });
  }
}

export default function ({ data, parentElement, setStateValue, setTriggerValue }) {
  const root = parentElement.querySelector(".ilp-slider");
  const slider = (root.slider ??= new Slider(root));
  slider.update(
    data,
    (chosen) => setStateValue("chosen", chosen),
    (lost) => setTriggerValue("lost", lost),
  );
  window.removeEventListener("ilpitp-frames", window.ilpitpRedraw);
  window.addEventListener("ilpitp-frames", (window.ilpitpRedraw = () => slider.draw()));
}
