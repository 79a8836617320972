// Hears which series a page follows, and receives their frames, one for each of the slider's stops.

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
  const feeds = (window.ilpitpFeeds ??= new Map());
  if (data.name) {
    feeds.set(data.name, {
      frames: framesOf(data.series),
      series: data.series,
      holder: parentElement,
    });
  } else {
    for (const [series, arrived] of Object.entries(data.frames)) {
      const frames = framesOf(series);
      for (const [stop, frame] of Object.entries(arrived)) frames[stop] = JSON.parse(frame);
    }
    window.ilpitpSent = data.done;
  }
  window.dispatchEvent(new Event("ilpitp-frames"));
}
