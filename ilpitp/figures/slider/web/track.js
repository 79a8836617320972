// Where each stop lies on the slider's track, and the curve of launchers above it.

const BUSY_LENGTH = 0.84;
const QUIET_CHANGE = 0.06;

/** The first and last of the stops over which the number of launchers makes most of its fall. */
function busyRange(counts) {
  const level = counts.map((_, at) => Math.sqrt(Math.max(...counts.slice(at))));
  const [top, fall] = [level[0], level[0] - level.at(-1)];
  if (!fall) return [0, counts.length - 1];
  const first = level.findLastIndex((now) => top - now <= (QUIET_CHANGE / 3) * fall);
  const last = level.findIndex((now) => top - now >= (1 - QUIET_CHANGE) * fall);
  return [Math.max(0, first - 2), Math.min(counts.length - 1, last + 2)];
}

/** Each stop's place on the track, from 0 to 1. The busy range gets most of the length. */
function stopPlaces(count, [first, last]) {
  const [busy, quiet] = [last - first, count - 1 - (last - first)];
  const length = Math.max(BUSY_LENGTH, busy / (count - 1));
  let place = 0;
  return Array.from({ length: count }, (_, at) =>
    at ? (place += at > first && at <= last ? length / busy : (1 - length) / quiet) : 0,
  );
}

const LOWEST_TOP = 8; // So that a lone launcher does not fill the track.

/** An SVG path with a bar for the launchers at each stop, on a logarithmic scale. */
function curvePath(places, counts) {
  const top = Math.log1p(Math.max(LOWEST_TOP, ...counts.filter(Boolean)));
  const edge = (at, side) => (places[at] + (places[at + side] ?? places[at])) / 2;
  const bar = (count, at) =>
    count ? `M${edge(at, -1)} 1V${1 - Math.log1p(count) / top}H${edge(at, 1)}V1Z` : "";
  return counts.map(bar).join("");
}

/** The roundest stops that have room for a label. */
function tickStops(stops, places) {
  const roundness = (text) => {
    const digits = text.replace(/^[0.]+|0+$/g, "");
    return digits === "1" ? 0 : digits === "5" || digits === "2" ? 1 : 1 + digits.length;
  };
  const chosen = [];
  const byRoundness = [...stops.keys()].sort((a, b) => roundness(stops[a]) - roundness(stops[b]));
  for (const at of byRoundness.filter((stop) => roundness(stops[stop]) < 4)) {
    if (chosen.every((other) => Math.abs(places[other] - places[at]) > 0.13)) chosen.push(at);
  }
  return chosen;
}
