// Receives frames from the server. A frame is what the page shows at one of the slider's stops, and
// a series has one for every stop. A feed is the series that a part of the open page is showing.

const KEPT = 8;

function framesOf(series) {
  const kept = (window.ilpitpSeries ??= new Map());
  const frames = kept.get(series) ?? [];
  kept.delete(series);
  kept.set(series, frames);
  if (kept.size > KEPT) kept.delete(kept.keys().next().value);
  return frames;
}

export default function ({ data, parentElement }) {
  const { name, series } = data;
  const frames = framesOf(series);
  if (name) (window.ilpitpFeeds ??= new Map()).set(name, { frames, series, holder: parentElement });
  for (const [stop, frame] of Object.entries(data.frames ?? {})) frames[stop] ??= JSON.parse(frame);
  if (data.is_last) frames.sentAt ??= performance.now();
  window.dispatchEvent(new Event("ilpitp-frames"));
}
