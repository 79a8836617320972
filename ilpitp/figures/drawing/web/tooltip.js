// What hovering over a node says. Names are only ever set as text, never as HTML.

const number = (value) => value.toLocaleString("en-US");
const counted = (count, one, many = `${one}s`) => `${number(count)} ${count === 1 ? one : many}`;

function element(tag, className, text = "") {
  return Object.assign(document.createElement(tag), { className, textContent: text });
}

function whyLines(cascade, names, node) {
  const [wave, pressure, hurdle] = [
    cascade.wave[node],
    cascade.pressure[node],
    cascade.hurdle[node],
  ];
  if (wave === 0) return [`A seed: it presses on each follower with its own number of followers.`];
  if (pressure === 0)
    return [`Never pressed: it follows no one who turned. Its hurdle is ${number(hurdle)}.`];
  const [by, pressers] = [cascade.by[node], cascade.pressers[node]];
  const others = pressers > 1 ? ` and ${counted(pressers - 1, "other")}` : "";
  return [
    wave > 0
      ? `Turned in wave ${number(wave)}: pressure ${number(pressure)} met its hurdle of ${number(hurdle)}.`
      : `Held out: pressure ${number(pressure)} is ${number(hurdle - pressure)} short of its hurdle of ${number(hurdle)}.`,
    by < 0 ? `Pressed by ${counted(pressers, "node")}.` : `Pressed by ${names[by]}${others}.`,
  ];
}

function tooltipRows(paint, names, degree, node) {
  const lines = paint.cascade
    ? whyLines(paint.cascade, names, node)
    : [
        paint.legend[paint.kind[node]].label,
        ...paint.facts.map(([label, values]) => `${label} ${number(values[node])}`),
      ];
  return [
    element("strong", "", names[node]),
    ...[counted(degree[node], "follower"), ...lines].map((line) => element("div", "", line)),
  ];
}
