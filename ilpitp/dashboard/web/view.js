// Shows a scene's drawing with the latest paint, as soon as both have arrived.

/** A new cascade is the answer to a click, which may have been in a table further down. */
function revealAnswer(holder, story) {
  const isNew = "story" in holder && story !== holder.story;
  holder.story = story;
  if (isNew) document.querySelector(".ilp-lead")?.scrollIntoView({ block: "nearest" });
}

export default function ({ data, parentElement, setTriggerValue }) {
  const holder = parentElement.querySelector(".ilp-holder");
  holder.listening?.abort();
  const listening = (holder.listening = new AbortController());
  const show = () => {
    const drawing = window.ilpitpDrawings?.get(data.scene);
    if (!drawing) return data.coming || setTriggerValue("missing", true);
    const { toolbar } = drawing;
    drawing.onPick = data.clickable ? (name) => setTriggerValue("picked", name) : null;
    const lookUp = (name) => setTriggerValue("found", name);
    toolbar.finder.onFound = data.searchable ? lookUp : drawing.onPick;
    toolbar.offerColours(data.colours, data.colour, (at) => setTriggerValue("coloured", { at }));
    drawing.root.dataset.follows = data.follows;
    drawing.show(holder, data.paint, data.height);
    const late = window.ilpitpMarks;
    if (data.awaits) drawing.setMarks(late?.of === data.awaits ? late.marks : []);
    if (data.follows) revealAnswer(holder, data.paint.cascade?.story);
  };
  for (const arrival of ["ilpitp-scene", "ilpitp-marks"]) {
    window.addEventListener(arrival, show, { signal: listening.signal });
  }
  show();
  return () => listening.abort();
}
