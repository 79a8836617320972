// The slider in a report. Every frame is in the file, so each stop is final as soon as it is shown.

class ReportSlider extends Slider {
  /** `data` is from explorer.py. `drawing` shows the launchers and targets at the report's alpha. */
  constructor(root, data, drawing) {
    super(root);
    Object.assign(this, { drawing, frames: data.frames });
    this.back = document.getElementById("back-to-alpha");
    this.back.onclick = () => (this.track.focus(), this.moveTo(data.start));
    root.classList.add("ilp-slider-wide");
    this.setData(data);
    new ResizeObserver(() => this.draw()).observe(root);
    matchMedia("print").addEventListener("change", () => this.follow(this.stop));
  }

  setData(data) {
    Object.assign(this, { data, values: data.values, stop: data.start });
    this.draw();
  }

  follow(stop) {
    const frame = this.frames[stop];
    const isStart = stop === this.data.start;
    this.drawing.showPreview(isStart ? null : frame);
    this.back.hidden = isStart;
    for (const [name, shown] of Object.entries(frame.slots)) {
      const slot = document.getElementById(`live-${name}`);
      slot.innerHTML = name === "chart" ? barsSvg(shown, slot.clientWidth) : shown;
      // The sheets are counted before the chart is redrawn for print, so its height must not change.
      if (name === "chart") slot.style.height = `${shown.layout.height}px`;
    }
  }

  /** A typed value goes to the nearest stop. */
  take(typed) {
    const [above, below = 1] = typed.replace(",", ".").split("/");
    const gaps = this.values.map((value) => Math.abs(value - above / below));
    const nearest = gaps.indexOf(Math.min(...gaps));
    if (typed.trim() && nearest >= 0) this.stop = nearest;
    this.draw();
  }

  send() {}
}
