// @ts-nocheck
// Play, pause and scrub through a cascade's waves, over a small curve of its growth.

import { element, iconButton, number, setIcon } from "./elements.js";

export class Player {
  constructor(repaint, toggleRings) {
    this.repaint = repaint;
    this.button = iconButton("play", "Play", () => (this.playing ? this.pause() : this.play()));
    this.scrubber = Object.assign(element("input", ""), { type: "range", min: 0 });
    this.scrubber.setAttribute("aria-label", "Wave");
    this.scrubber.oninput = () => this.rest(Number(this.scrubber.value));
    this.curve = element("div", "ilp-curve");
    this.status = element("span", "ilp-status");
    this.rings = Object.assign(element("button", "ilp-toggle", "Rings"), {
      type: "button",
      title: "Lay the cascade out in rings, one for each wave",
      onclick: toggleRings,
    });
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

  load(steps, autoplay) {
    this.steps = steps;
    this.scrubber.max = this.last;
    this.button.disabled = this.scrubber.disabled = this.last === 0;
    const top = Math.max(1, steps.at(-1).reach);
    const points = steps.map(
      ({ reach }, step) => `${step / Math.max(1, this.last)},${1 - reach / top}`,
    );
    this.curve.innerHTML = `<svg viewBox="0 0 1 1" preserveAspectRatio="none" aria-hidden="true"><polygon points="0,1 ${points.join(" ")} 1,1"/></svg>`;
    this.rest(this.last, false);
    if (autoplay && this.last > 0 && !matchMedia("(prefers-reduced-motion: reduce)").matches)
      this.play();
    else this.repaint();
  }

  play() {
    this.playing = true;
    setIcon(this.button, "pause", "Pause");
    this.advance(this.step === this.last ? 1 : this.step + 1);
  }

  pause() {
    this.rest(this.step);
  }

  advance(step) {
    const duration = Math.max(40, Math.min(800, 9000 / this.last));
    const started = performance.now();
    const tick = () => {
      const elapsed = performance.now() - started;
      if (!this.root.isConnected || (elapsed >= duration && step === this.last))
        return this.rest(this.last);
      if (elapsed >= duration) return this.advance(step + 1);
      const grown = Math.min(1, 0.25 + elapsed / (0.5 * duration));
      if (grown !== this.grown || step !== this.step) this.show(step, grown, true);
      this.frame = requestAnimationFrame(tick);
    };
    tick();
  }

  rest(step, repaint = true) {
    cancelAnimationFrame(this.frame);
    this.playing = false;
    setIcon(this.button, "play", "Play");
    this.show(step, 1, repaint);
  }

  show(step, grown, repaint) {
    Object.assign(this, { step, grown });
    const { wave, reach } = this.steps[step];
    this.scrubber.value = step;
    this.status.textContent = `Wave ${number(wave)} of ${number(this.steps.at(-1).wave)} · ${number(reach)} reached`;
    this.scrubber.setAttribute("aria-valuetext", this.status.textContent);
    if (repaint) this.repaint();
  }
}
