// The controls above a drawing: exploring, search, zoom, the full screen, and saving a figure.

import { Dropdown, element, iconButton, setIcon, textButton } from "./elements.js";
import { Finder } from "./finder.js";
import { Options } from "./options.js";
import { saveFigure } from "./saving.js";

/** @import { Drawing } from "./drawing.js" */

export class Toolbar {
  /** @param {Drawing} drawing */
  constructor(drawing) {
    const { camera } = drawing;
    this.drawing = drawing;
    this.options = new Options(drawing);
    this.finder = new Finder(drawing.scene, (name) => drawing.find(name));
    const zoomIn = iconButton("zoomIn", "Zoom in", () => camera.zoom(1.5));
    const waysBack = [
      iconButton("fit", "Fit to view", () => (zoomIn.focus(), camera.fit())),
      iconButton("zoomOut", "Zoom out", () => camera.zoom(1 / 1.5)),
    ];
    for (const button of waysBack) button.classList.add("ilp-once-moved");
    const toggleFull = () => drawing.setFull(!drawing.look.isFull);
    this.full = iconButton("full", "Full screen", toggleFull);
    const saving = new Dropdown("save", "Save a figure");
    /** @type {(format: "png" | "svg", label: string) => HTMLElement} */
    const offer = (format, label) =>
      textButton(label, () => (saving.close(), saveFigure(drawing, format)));
    saving.menu.append(offer("png", "Save as PNG, 300 dpi"), offer("svg", "Save as SVG"));
    this.root = element("div", "ilp-tools");
    this.root.append(
      this.options.root,
      this.finder.root,
      ...waysBack,
      zoomIn,
      this.full,
      saving.root,
    );
  }

  update() {
    this.options.update();
    if (this.drawing.look.isFull) setIcon(this.full, "leaveFull", "Leave the full screen");
    else setIcon(this.full, "full", "Full screen");
  }
}
