// Lets the cascade that a page is showing follow the slider.

import { startFeed } from "./frames.js";

/** @import { Component, SeriesOffer } from "../types.js" */

const DELAY = 700; // Someone who clicks from seed to seed needs no frames.

/** @param {Component<SeriesOffer>} component */
export default function ({ data, parentElement }) {
  startFeed("cascade", data, parentElement, DELAY);
}
