// Steps or plays through a dated network's periods. The drawing, counts and histograms all follow.

import { barsSvg } from "../../slider/web/bars.js";
import { element, iconButton, setIcon } from "./elements.js";
import { counted, extent } from "./numbers.js";
import { periodPaint } from "./period_paint.js";

/** @import { Drawing } from "./drawing.js" */
/** @import { Look, Period } from "./types.js" */

const WHOLE_PLAY = 14_000; // Milliseconds to play all the periods.
const LONGEST_STEP = 1400; // No period is shown for more milliseconds than this.

export class PeriodPlayer {
  /** @type {(name: string) => void} Called with the period at which the user has stopped. */
  onRest = () => {};
  /** @type {{ periods: Period[], drawing: Drawing, look: Look } | null} */
  shown = null;
  at = 0;
  timer = 0;

  constructor() {
    this.button = iconButton("play", "Play", () => (this.timer ? this.rest() : this.play()));
    this.scrubber = Object.assign(element("input"), {
      type: "range",
      min: "0",
      ariaLabel: "Period",
    });
    this.scrubber.oninput = () => {
      this.pause();
      this.goTo(Number(this.scrubber.value));
    };
    this.scrubber.onchange = () => this.rest();
    this.bars = element("div", "ilp-period-bars");
    this.status = element("span", "ilp-status");
    const track = element("div", "ilp-track");
    track.append(this.bars, this.scrubber);
    const controls = element("div", "ilp-player");
    controls.append(this.button, track, this.status);
    this.holder = element("div");
    this.story = element("p", "ilp-text");
    this.figures = element("div");
    this.chart = Object.assign(element("div"), {
      role: "img",
      ariaLabel: "ILP and ITP in the period",
    });
    const side = element("div", "ilp-period-side");
    side.append(this.story, this.figures, this.chart);
    this.root = element("div", "ilp-periods");
    this.root.append(controls, this.holder, side);
    new ResizeObserver(() => this.showChart()).observe(this.chart);
  }

  /**
   * @param {Period[]} periods
   * @param {Drawing} drawing
   * @param {Look} look
   * @param {string | null} name The period to show. It is ignored while the periods are playing.
   */
  show(periods, drawing, look, name) {
    if (periods !== this.shown?.periods) {
      this.pause();
      this.scrubber.max = String(periods.length - 1);
      this.button.disabled = this.scrubber.disabled = periods.length < 2;
      const [, most] = extent(periods.map(({ nLinks }) => nLinks));
      this.bars.replaceChildren(...periods.map((period) => barOf(period, most)));
    }
    this.shown = { periods, drawing, look };
    const named = periods.findIndex((period) => period.name === name);
    const firstSound = Math.max(
      0,
      periods.findIndex(({ hasCaveat }) => !hasCaveat),
    );
    if (!this.timer) this.goTo(named < 0 ? firstSound : named);
  }

  /** @param {number} at */
  goTo(at) {
    if (!this.shown) return;
    const { periods, drawing, look } = this.shown;
    const period = periods[at];
    this.at = at;
    drawing.show(this.holder, periodPaint(period, drawing.scene.names.length), look);
    this.scrubber.value = String(at);
    this.status.textContent = `${period.name} · ${counted(period.nLinks, "link")}`;
    this.scrubber.ariaValueText = this.status.textContent;
    [...this.bars.children].forEach((bar, place) => bar.classList.toggle("ilp-now", place === at));
    this.story.innerHTML = period.story;
    this.figures.innerHTML = period.figures;
    this.showChart();
  }

  showChart() {
    const period = this.shown?.periods[this.at];
    const width = this.chart.clientWidth;
    if (period && width) this.chart.innerHTML = barsSvg(period.chart, width);
  }

  play() {
    const count = this.shown?.periods.length ?? 0;
    setIcon(this.button, "pause", "Pause");
    const advance = (/** @type {number} */ at) => {
      if (!this.root.isConnected) return this.pause();
      this.goTo(at);
      if (at === count - 1) return this.rest();
      this.timer = setTimeout(() => advance(at + 1), Math.min(LONGEST_STEP, WHOLE_PLAY / count));
    };
    advance((this.at + 1) % count);
  }

  pause() {
    clearTimeout(this.timer);
    this.timer = 0;
    setIcon(this.button, "play", "Play");
  }

  rest() {
    this.pause();
    if (this.shown) this.onRest(this.shown.periods[this.at].name);
  }
}

/**
 * Returns a period's bar for the track, with a height in proportion to its number of links.
 * @param {Period} period
 * @param {number} most
 */
function barOf({ nLinks, hasCaveat }, most) {
  const bar = element("span", hasCaveat ? "ilp-doubtful" : "");
  bar.style.height = `${Math.max(6, (100 * nLinks) / most)}%`;
  return bar;
}
