// The slider on a page. While it is dragged, the page shows a frame that the server worked out
// ahead for each stop. The server is told the new value only when the slider is released.

import { isPageRunning } from "../app.js";
import { send } from "../events.js";
import { follow, isPageBehind, isPageLive, isReady, stopFollowing } from "./following.js";
import { feed, startFeed } from "./frames.js";
import { Slider } from "./slider.js";

const IS_NARROW = matchMedia("(max-width: 767px)");

class PageSlider extends Slider {
  constructor(holder) {
    super(holder.querySelector(".ilp-slider"));
    this.home = this.root.parentNode;
    this.lastSent = 0; // The number of the event that held the last choice.
    this.finish = () => (this.playing ? this.pause() : this.release());
    window.addEventListener("ilpitp-finish", this.finish);
    this.watch();
  }

  setData(data) {
    if (data.heard < this.data?.heard) this.lastSent = 0; // A new session has heard nothing yet.
    super.setData(data);
  }

  get frames() {
    return feed("classes")?.frames;
  }

  /** Whether the server has taken the last choice that was sent. */
  get isHeard() {
    return this.data.heard >= this.lastSent;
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
    this.lastSent = send(this.data.chosen, { typed, rule: this.data.rule });
  }

  /** Removes the frames once the page shows the chosen alpha. */
  watch() {
    if (this.data && !this.home.isConnected) {
      this.root.remove();
      window.removeEventListener("ilpitp-finish", this.finish);
      return stopFollowing();
    }
    this.dock();
    const isIdle = this.data && !(this.isHeld || this.playing || this.isUnsent) && this.isHeard;
    if (isIdle && this.stop !== null && !isPageBehind()) {
      this.stop = null;
      stopFollowing();
      this.draw();
    }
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

export default function ({ data, parentElement }) {
  if (!parentElement.isConnected) return; // The page has moved on while this module was loading.
  const slider = (parentElement.slider ??= new PageSlider(parentElement));
  startFeed("classes", data.frames, parentElement, 0);
  slider.setData(data);
}
