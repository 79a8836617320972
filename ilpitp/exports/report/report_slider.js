// The slider in a report. Every stop's frame is in the file, so nothing is fetched or sent.

import { barsSvg } from "../../figures/slider/web/bars.js";
import { Slider } from "../../figures/slider/web/slider.js";
import { nearest, typedNumber } from "../../figures/slider/web/track.js";
import { required } from "../../support/web/required.js";
import { drawings } from "../offline_drawings.js";

/** @import { Drawing } from "../../figures/drawing/web/drawing.js" */
/** @import { SliderData } from "../../figures/slider/web/types.js" */
/** @import { Explorer, Packed } from "../types.js" */

/** @extends {Slider<SliderData & Explorer>} */
class ReportSlider extends Slider {
  /**
   * @param {HTMLElement} root
   * @param {Explorer} explorer
   * @param {Drawing} drawing The drawing of the launchers and targets at the report's alpha.
   */
  constructor(root, explorer, drawing) {
    const { start, stops, values, frames } = explorer;
    const { reading } = frames[start];
    super(root, { ...explorer, alpha: values[start], spelled: stops[start], reading });
    this.drawing = drawing;
    this.stop = start;
    this.back = required(document, "#back-to-alpha", HTMLButtonElement);
    this.back.onclick = () => {
      this.track.focus();
      this.moveTo(start);
    };
    root.classList.add("ilp-slider-wide");
    this.draw();
    new ResizeObserver(() => this.draw()).observe(root);
    matchMedia("print").addEventListener("change", () => this.follow(this.stop ?? start));
  }

  /** @override */
  get frames() {
    return this.data.frames;
  }

  /**
   * @override
   * @param {number} stop
   */
  follow(stop) {
    const frame = this.frames[stop];
    const isStart = stop === this.data.start;
    this.drawing.showPreview(isStart ? null : frame);
    this.back.hidden = isStart;
    for (const [name, shown] of Object.entries(frame.slots)) {
      const slot = required(document, `#live-${name}`, HTMLElement);
      if (typeof shown === "string") {
        slot.innerHTML = shown;
      } else {
        slot.innerHTML = barsSvg(shown, slot.clientWidth);
        // A browser lays out printed pages before the chart is redrawn, so its height is fixed.
        slot.style.height = `${shown.layout.height}px`;
      }
    }
  }

  /**
   * Moves to the stop that is nearest to a typed alpha.
   * @override
   * @param {string} typed
   */
  take(typed) {
    const alpha = typedNumber(typed);
    if (alpha !== null) this.stop = nearest(this.values, alpha);
    this.draw();
  }
}

/** @param {Packed} packed */
export default function ({ explorer }) {
  new ReportSlider(required(document, ".ilp-slider", HTMLElement), explorer, drawings.classes);
}
