// @ts-nocheck
// Marks that come after their drawing, since the pick takes longer to find than the colours do.

export default function ({ data }) {
  window.ilpitpMarks = data;
  window.dispatchEvent(new Event("ilpitp-marks"));
}
