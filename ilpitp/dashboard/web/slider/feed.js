// Receives a series' frames, one for each of the slider's stops.

const KEPT = 8;

export default function ({ data, parentElement }) {
  const kept = (window.ilpitpSeries ??= new Map());
  const frames = kept.get(data.series) ?? [];
  for (const [stop, frame] of Object.entries(data.frames)) frames[stop] = JSON.parse(frame);
  kept.delete(data.series);
  kept.set(data.series, frames);
  if (kept.size > KEPT) kept.delete(kept.keys().next().value);
  const feed = { frames, series: data.series, isSent: data.done, holder: parentElement };
  (window.ilpitpFeeds ??= new Map()).set(data.name, feed);
  window.dispatchEvent(new Event("ilpitp-frames"));
}
