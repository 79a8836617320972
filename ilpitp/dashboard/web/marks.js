// Passes the drawing its marks: the rings around the people whom the answer names. They arrive
// after the drawing, since the pick takes longer to find than the colours do.

/** @import { Component, MarksData } from "./types.js" */

/** @param {Component<MarksData>} component */
export default function ({ data }) {
  window.ilpitpMarks = data;
  window.dispatchEvent(new Event("ilpitp-marks"));
}
