// The slider on a page. While it is dragged, the page shows a frame that the server worked out
// ahead for each stop. The server is told the new value only when the slider is released.

const IS_NARROW = matchMedia("(max-width: 767px)");

class PageSlider extends Slider {
  constructor(holder) {
    super(holder.querySelector(".ilp-slider"));
    this.home = this.root.parentNode;
    this.turn = 0; // The number of the last choice that was sent.
    this.watch();
  }

  update(data, choose, reportLost) {
    Object.assign(this, { choose, reportLost });
    this.setData(data);
  }

  get frames() {
    return feed("classes")?.frames;
  }

  /** Whether the server has taken the last choice that was sent. */
  get isHeard() {
    return this.data.turn >= this.turn;
  }

  get isShown() {
    return isPageLive() ? isReady(this.stopAfter(0)) : this.isHeard && !isPageRunning();
  }

  get pace() {
    return isPageLive() ? super.pace : 3 * super.pace;
  }

  follow(stop) {
    follow(stop, this.data.stops[stop]);
  }

  /** A page that has nowhere to show frames is run at every stop that the play button passes. */
  playTo(stop) {
    super.playTo(stop);
    if (!isPageLive()) this.release();
  }

  take(typed) {
    this.stop = null;
    stopFollowing();
    this.send(typed);
  }

  send(typed) {
    this.isTyping = false;
    this.turn = Math.max(this.turn, this.data.turn) + 1;
    this.choose({ typed, rule: this.data.rule, turn: this.turn });
  }

  /** Removes the frames once the page shows the chosen alpha, and asks again for any lost ones. */
  watch() {
    if (this.data && !this.home.isConnected) {
      this.root.remove();
      return stopFollowing();
    }
    this.dock();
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

  /** Moves to the foot of the window whenever the sidebar is shut, or would cover the page. */
  dock() {
    const app = document.querySelector(".stApp");
    const isShut = document.querySelector("[data-testid=stExpandSidebarButton]");
    const isDocked = Boolean(app && (IS_NARROW.matches || isShut));
    const parent = isDocked ? app : this.home;
    if (this.root.parentNode !== parent) parent.append(this.root);
    this.root.classList.toggle("ilp-slider-wide", isDocked);
    document.body.classList.toggle("ilp-docked", isDocked);
  }
}

export default function ({ data, parentElement, setStateValue, setTriggerValue }) {
  const slider = (parentElement.slider ??= new PageSlider(parentElement));
  slider.update(
    data,
    (chosen) => setStateValue("chosen", chosen),
    (lost) => setTriggerValue("lost", lost),
  );
  window.removeEventListener("ilpitp-frames", window.ilpitpRedraw);
  window.addEventListener("ilpitp-frames", (window.ilpitpRedraw = () => slider.draw()));
}
