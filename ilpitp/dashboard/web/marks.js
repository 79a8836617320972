// Marks that come after their drawing, since the pick takes longer to find than the colours do.

/** @import { Component, MarksData } from "./types.js" */

/** @param {Component<MarksData>} component */
export default function ({ data }) {
  window.ilpitpMarks = data;
  window.dispatchEvent(new Event("ilpitp-marks"));
}
