// The camera wraps vis-network, which zooms and pans, and also draws a small network's links.

import { element } from "./elements.js";
import { Network } from "./vis-network.js";

/** @import { Box, Point, Scene, View } from "./types.js" */

export const ZOOM_STEP = 1.5;

const MARGIN = { across: 24, down: 40 }; // In pixels, for names at the edges.

const LABEL =
  "Network view. Arrow keys pan, and plus and minus zoom. N and P step through the people, " +
  "Enter watches one, S selects them, and Shift with an arrow moves them.";

/**
 * Returns the view of this size that just holds a rectangle of the scene.
 * @param {Box} bounds
 * @param {Pick<View, "width" | "height">} size
 * @returns {View}
 */
export function fittedView(bounds, { width, height }) {
  const scale = Math.min(
    (width - MARGIN.across) / bounds.width,
    (height - MARGIN.down) / bounds.height,
  );
  const x = width / 2 - scale * (bounds.left + bounds.width / 2);
  const y = height / 2 - 3 - scale * (bounds.top + bounds.height / 2);
  return { width, height, scale, fitScale: scale, origin: { x, y } };
}

export class Camera {
  /**
   * @param {Scene} scene
   * @param {() => void} onDrawn Called whenever the view has changed.
   * @param {(isMoved: boolean) => void} onMoved Told whether the user has left the fitted view.
   */
  constructor(scene, onDrawn, onMoved) {
    this.scene = scene;
    this.onDrawn = onDrawn;
    this.onMoved = onMoved;
    this.root = element("div", "ilp-links");
    this.size = { width: 0, height: 0 };
    /** The part of the scene that `fit` shows. */
    this.bounds = { left: -1, top: -1, width: 2, height: 2 };
    this.isMoved = false;
    /** @type {Network | null} */
    this.vis = null;
  }

  /** @returns {View | null} The view, or null until the drawing has been given a size. */
  get view() {
    if (!this.vis) return null;
    const [scale, origin] = [this.vis.getScale(), this.vis.canvasToDOM({ x: 0, y: 0 })];
    return { ...this.size, scale, origin, fitScale: fittedView(this.bounds, this.size).scale };
  }

  /**
   * Sets the size in pixels. The view is fitted again, unless the user has moved it.
   * @param {number} width
   * @param {number} height
   */
  resize(width, height) {
    this.size = { width, height };
    const vis = (this.vis ??= this.start());
    const before = { position: vis.getViewPosition(), scale: vis.getScale() };
    vis.setSize(`${width}px`, `${height}px`);
    if (this.isMoved) vis.moveTo(before);
    else this.fit();
  }

  start() {
    const { nodes, edges, options } = this.scene.pyvis;
    const vis = new Network(this.root, { nodes, edges }, options);
    vis.on("afterDrawing", this.onDrawn);
    vis.on("zoom", () => this.setMoved(true));
    vis.on("dragging", () => this.setMoved(true));
    Object.assign(this.root.children[0], { role: "application", ariaLabel: LABEL });
    return vis;
  }

  destroy() {
    this.vis?.destroy();
  }

  /**
   * @param {number} factor
   * @param {Point} [about] The pixel that stays where it is; by default, the middle one.
   */
  zoom(factor, about) {
    const { vis, size } = this;
    if (!vis) return;
    const [scale, position] = [vis.getScale(), vis.getViewPosition()];
    if (about) {
      position.x += ((about.x - size.width / 2) * (1 - 1 / factor)) / scale;
      position.y += ((about.y - size.height / 2) * (1 - 1 / factor)) / scale;
    }
    vis.moveTo({ scale: scale * factor, position });
    this.setMoved(true);
  }

  /** @param {Point} position The point of the scene to bring to the middle of the view. */
  centreOn(position) {
    this.vis?.moveTo({ position });
    this.setMoved(true);
  }

  fit() {
    const { width, height, scale, origin } = fittedView(this.bounds, this.size);
    this.setMoved(false);
    const position = { x: (width / 2 - origin.x) / scale, y: (height / 2 - origin.y) / scale };
    this.vis?.moveTo({ position, scale });
  }

  /**
   * Sets the bounds, and fits the view to them unless the user has moved it.
   * @param {Box} bounds
   */
  setBounds(bounds) {
    if (JSON.stringify(bounds) === JSON.stringify(this.bounds)) return;
    this.bounds = bounds;
    if (!this.isMoved) this.fit();
  }

  /** @param {boolean} isMoved */
  setMoved(isMoved) {
    this.isMoved = isMoved;
    this.onMoved(isMoved);
  }
}
