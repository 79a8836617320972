// Follows the drawing's scripts in one module, and keeps a drawing of each scene it receives.

const KEPT = 4;

export default function ({ data }) {
  // Drawings outlive pages, which is what keeps zoom and pan across a page switch.
  const drawings = (window.ilpitpDrawings ??= new Map());
  const drawing = drawings.get(data.id) ?? new Drawing(JSON.parse(data.json));
  drawings.delete(data.id);
  drawings.set(data.id, drawing);
  if (drawings.size > KEPT) {
    const [oldest] = drawings.keys();
    drawings.get(oldest).camera.destroy();
    drawings.delete(oldest);
  }
  window.dispatchEvent(new Event("ilpitp-scene"));
}
