// @ts-nocheck
// Zooming and panning. vis-network does both, and draws the links under our own canvas.

import { element } from "./elements.js";
import { Network } from "./vis-network.js";

const RINGS_SPAN = 790; // The rings, with a margin, in the scene's units.

export class Camera {
  /** `onDrawn` is called whenever the view has changed, and `onClick` with a point in pixels. */
  constructor(scene, stage, onDrawn, onClick) {
    Object.assign(this, { scene, stage, onDrawn, onClick });
    this.root = element("div", "ilp-links");
    this.inRings = false;
  }

  get scale() {
    return this.vis.getScale();
  }

  /** Where the scene's origin is, in pixels. */
  get origin() {
    return this.vis.canvasToDOM({ x: 0, y: 0 });
  }

  /** A view that the user has moved stays where it is. Any other is fitted again. */
  resize(width, height) {
    Object.assign(this, { width, height });
    if (!this.vis) this.start();
    const view = { position: this.vis.getViewPosition(), scale: this.scale };
    this.vis.setSize(`${width}px`, `${height}px`);
    if (this.moved) this.vis.moveTo(view);
    else this.fit();
  }

  start() {
    const { nodes, edges, options } = this.scene;
    this.vis = new Network(this.root, { nodes, edges }, options);
    this.vis.on("afterDrawing", this.onDrawn);
    this.vis.on("click", ({ pointer }) => this.onClick(pointer.DOM));
    for (const gesture of ["zoom", "dragging"]) this.vis.on(gesture, () => this.setMoved(true));
    const ariaLabel = "Network view: arrow keys pan, plus and minus zoom";
    Object.assign(this.root.firstChild, { role: "application", ariaLabel });
  }

  destroy() {
    this.vis?.destroy();
  }

  zoom(factor) {
    this.vis.moveTo({ scale: this.scale * factor });
    this.setMoved(true);
  }

  fit() {
    const span = (axis) => {
      if (this.inRings) return { middle: 0, size: RINGS_SPAN };
      const low = Math.min(...this.scene.nodes.map((node) => node[axis] - 1.5 * node.size));
      const high = Math.max(...this.scene.nodes.map((node) => node[axis] + 1.5 * node.size));
      return { middle: (low + high) / 2, size: high - low };
    };
    const [across, down] = [span("x"), span("y")];
    this.fitScale = Math.min((this.width - 24) / across.size, (this.height - 44) / down.size);
    this.setMoved(false);
    this.vis.moveTo({
      position: { x: across.middle, y: down.middle + 6 / this.fitScale },
      scale: this.fitScale,
    });
  }

  /** The links belong to the network's own layout, so they are hidden while it is in rings. */
  setRings(inRings) {
    this.inRings = inRings;
    this.root.classList.toggle("ilp-away", inRings);
    if (!this.moved) this.fit();
  }

  /** On a touch screen, dragging scrolls the page unless the drawing has been zoomed or moved. */
  setMoved(moved) {
    this.moved = moved;
    this.stage.parentNode.classList.toggle("ilp-moved", moved);
  }
}
