// Shows a scene's drawing with the latest paint, as soon as both have arrived.

export default function ({ data, parentElement, setTriggerValue }) {
  const holder = parentElement.querySelector(".ilp-holder");
  const show = () => {
    const drawing = window.ilpitpDrawings?.get(data.scene);
    if (!drawing) return data.coming || setTriggerValue("missing", true);
    window.removeEventListener("ilpitp-scene", show);
    const { toolbar } = drawing;
    drawing.onPick = data.clickable ? (name) => setTriggerValue("picked", name) : null;
    toolbar.finder.onFound = data.searchable ? (name) => setTriggerValue("found", name) : null;
    toolbar.offerColours(data.colours, data.colour, (at) => setTriggerValue("coloured", { at }));
    drawing.root.dataset.follows = data.follows;
    drawing.show(holder, data.paint, data.height);
  };
  window.removeEventListener("ilpitp-scene", holder.waiting);
  window.addEventListener("ilpitp-scene", (holder.waiting = show));
  show();
  return () => window.removeEventListener("ilpitp-scene", show);
}
