// Receives a series' frames, one for each of the slider's stops, and offers a way to ask for more.

const KEPT = 8;

export default function ({ data, parentElement, setTriggerValue }) {
  const kept = (window.ilpitpSeries ??= new Map());
  const frames = kept.get(data.series) ?? [];
  for (const [stop, frame] of Object.entries(data.frames)) frames[stop] = JSON.parse(frame);
  kept.delete(data.series);
  kept.set(data.series, frames);
  if (kept.size > KEPT) kept.delete(kept.keys().next().value);
  (window.ilpitpFeeds ??= new Map()).set(data.name, {
    frames,
    series: data.series,
    isSlow: data.slow,
    holder: parentElement,
    ask: (near, lacks) => setTriggerValue("asked", { series: data.series, near, lacks }),
  });
  window.dispatchEvent(new Event("ilpitp-frames"));
}
