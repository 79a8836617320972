// Play, pause and scrub through a cascade's waves, over a small curve of its growth.

import { element, iconButton, setIcon, textButton } from "./elements.js";
import { clamp, number } from "./numbers.js";

/** @import { Step } from "./types.js" */

export const prefersStillness = () => matchMedia("(prefers-reduced-motion: reduce)").matches;

export class Player {
  /**
   * @param {() => void} repaint
   * @param {() => void} toggleRings
   */
  constructor(repaint, toggleRings) {
    this.repaint = repaint;
    /** @type {Step[]} */
    this.steps = [{ wave: 0, reach: 0 }];
    this.step = 0;
    this.grown = 1;
    this.playing = false;
    this.animationFrame = 0;
    this.button = iconButton("play", "Play", () => (this.playing ? this.pause() : this.play()));
    this.scrubber = Object.assign(element("input"), { type: "range", min: "0", ariaLabel: "Wave" });
    this.scrubber.oninput = () => this.rest(Number(this.scrubber.value));
    this.curve = element("div", "ilp-curve");
    this.status = element("span", "ilp-status");
    this.rings = textButton("Rings", toggleRings, "ilp-toggle");
    this.rings.title = "Lay the cascade out in rings, one for each wave";
    const track = element("div", "ilp-track");
    track.append(this.curve, this.scrubber);
    this.root = element("div", "ilp-player");
    this.root.append(this.button, track, this.status, this.rings);
  }

  get last() {
    return this.steps.length - 1;
  }

  /** Whether the cascade is at rest after its last wave. */
  get finished() {
    return this.step === this.last && !this.playing;
  }

  /**
   * Loads a cascade's steps, and stops at the last. The caller must repaint.
   * @param {Step[]} steps
   */
  load(steps) {
    this.steps = steps;
    this.scrubber.max = String(this.last);
    this.button.disabled = this.scrubber.disabled = this.last === 0;
    const top = Math.max(1, steps[this.last].reach);
    const points = steps.map(
      ({ reach }, step) => `${step / Math.max(1, this.last)},${1 - reach / top}`,
    );
    this.curve.innerHTML = `<svg viewBox="0 0 1 1" preserveAspectRatio="none" aria-hidden="true">
      <polygon points="0,1 ${points.join(" ")} 1,1"/></svg>`;
    this.rest(this.last, false);
  }

  play() {
    this.playing = true;
    setIcon(this.button, "pause", "Pause");
    this.advance(this.step === this.last ? 1 : this.step + 1);
  }

  pause() {
    this.rest(this.step);
  }

  /**
   * Animates this step, and then each later one.
   * @param {number} step
   */
  advance(step) {
    const duration = clamp(9000 / this.last, 40, 800);
    const started = performance.now();
    const tick = () => {
      const elapsed = performance.now() - started;
      const isOver = elapsed >= duration;
      if (!this.root.isConnected || (isOver && step === this.last)) return this.rest(this.last);
      if (isOver) return this.advance(step + 1);
      const grown = Math.min(1, 0.25 + elapsed / (0.5 * duration));
      if (grown !== this.grown || step !== this.step) this.show(step, grown, true);
      this.animationFrame = requestAnimationFrame(tick);
    };
    tick();
  }

  /**
   * Stops playing, and shows this step.
   * @param {number} step
   */
  rest(step, repaints = true) {
    cancelAnimationFrame(this.animationFrame);
    this.playing = false;
    setIcon(this.button, "play", "Play");
    this.show(step, 1, repaints);
  }

  /**
   * @param {number} step
   * @param {number} grown
   * @param {boolean} repaints
   */
  show(step, grown, repaints) {
    this.step = step;
    this.grown = grown;
    const [wave, waves] = [step, this.last].map((at) => number(this.steps[at].wave));
    const status = `Wave ${wave} of ${waves} · ${number(this.steps[step].reach)} reached`;
    // The canvas is painted first, since setting its font is slow once the page has changed.
    if (repaints) this.repaint();
    this.scrubber.value = String(step);
    if (status !== this.status.textContent) {
      this.status.textContent = this.scrubber.ariaValueText = status;
    }
  }
}
