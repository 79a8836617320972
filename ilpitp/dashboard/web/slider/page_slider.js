// The slider on a page. While it is dragged, the page shows a frame that the server worked out
// ahead for each stop. The server is told the new value only when the slider is released.

import { Slider } from "../../../figures/slider/web/slider.js";
import { required } from "../../../support/web/required.js";
import { isPageRunning } from "../app.js";
import { send } from "../events.js";
import { follow, isPageBehind, isPageLive, isReady, stopFollowing } from "./following.js";
import { feed, startFeed } from "./frames.js";

/** @import { Component, PageSliderData } from "../types.js" */

const IS_NARROW = matchMedia("(max-width: 767px)");

/**
 * Each slider, by its component's element. A docked slider is no longer inside that element.
 * @type {WeakMap<HTMLElement, PageSlider>}
 */
const sliders = new WeakMap();

/** @extends {Slider<PageSliderData>} */
class PageSlider extends Slider {
  /**
   * @param {HTMLElement} holder
   * @param {PageSliderData} data
   */
  constructor(holder, data) {
    super(required(holder, ".ilp-slider", HTMLElement), data);
    this.home = this.root.parentElement ?? holder;
    this.lastSent = 0; // The number of the event that held the last choice.
    this.finish = () => (this.playing ? this.pause() : this.release());
    window.addEventListener("ilpitp-finish", this.finish);
    this.watch();
  }

  /**
   * @override
   * @param {PageSliderData} data
   */
  setData(data) {
    if (data.heard < this.data.heard) this.lastSent = 0; // A new session has heard nothing yet.
    super.setData(data);
  }

  /** @override */
  get frames() {
    return feed("classes")?.frames;
  }

  /**
   * Whether the server has taken the last choice that was sent.
   * @override
   */
  get isHeard() {
    return this.data.heard >= this.lastSent;
  }

  /** @override */
  get isShown() {
    return isPageLive() ? isReady(this.stopAfter(0)) : this.isHeard && !isPageRunning();
  }

  /** @override */
  get pace() {
    return isPageLive() ? super.pace : 3 * super.pace;
  }

  /**
   * @override
   * @param {number} stop
   */
  follow(stop) {
    follow(stop, this.data.stops[stop]);
  }

  /**
   * A page that has nowhere to show frames is run at every stop that the play button passes.
   * @override
   * @param {number} stop
   */
  playTo(stop) {
    super.playTo(stop);
    if (!isPageLive()) this.release();
  }

  /**
   * @override
   * @param {string} typed
   */
  take(typed) {
    this.stop = null;
    stopFollowing();
    this.send(typed);
  }

  /**
   * @override
   * @param {string} typed
   */
  send(typed) {
    this.isTyping = false;
    this.lastSent = send(this.data.chosen, { typed, rule: this.data.rule });
  }

  /** Removes the frames once the page shows the chosen alpha. */
  watch() {
    if (!this.home.isConnected) {
      this.root.remove();
      window.removeEventListener("ilpitp-finish", this.finish);
      return stopFollowing();
    }
    this.dock();
    const isIdle = !(this.isHeld || this.playing || this.isUnsent) && this.isHeard;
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
    const parent = app && isDocked ? app : this.home;
    if (this.root.parentNode !== parent) parent.append(this.root);
    this.root.classList.toggle("ilp-slider-wide", isDocked);
    document.body.classList.toggle("ilp-docked", isDocked);
  }
}

/** @param {Component<PageSliderData>} component */
export default function ({ data, parentElement }) {
  if (!parentElement.isConnected) return; // The page has moved on while this module was loading.
  const slider = sliders.get(parentElement) ?? new PageSlider(parentElement, data);
  sliders.set(parentElement, slider);
  startFeed("classes", data.frames, parentElement, 0);
  slider.setData(data);
}
