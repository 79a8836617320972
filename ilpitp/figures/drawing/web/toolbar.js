// The buttons above a drawing. Only two show until the user zooms, pans or fills the screen.

import { ZOOM_STEP } from "./camera.js";
import { element, iconButton } from "./elements.js";
import { Finder } from "./finder.js";
import { Options } from "./options.js";

/** @import { Drawing } from "./drawing.js" */

export class Toolbar {
  /** @param {Drawing} drawing */
  constructor(drawing) {
    const { camera } = drawing;
    this.drawing = drawing;
    this.options = new Options(drawing);
    this.finder = new Finder(drawing.scene, (name) => drawing.find(name));
    const zooming = [
      iconButton("fit", "Fit to view", () => (this.options.close(), camera.fit())),
      iconButton("zoomOut", "Zoom out", () => camera.zoom(1 / ZOOM_STEP)),
      iconButton("zoomIn", "Zoom in", () => camera.zoom(ZOOM_STEP)),
    ];
    for (const button of zooming) button.classList.add("ilp-once-moved");
    this.leave = iconButton("leaveFull", "Leave the full screen", () => {
      this.options.close();
      drawing.setFull(false);
    });
    this.root = element("div", "ilp-tools");
    this.root.append(...zooming, this.finder.root, this.options.root, this.leave);
  }

  update() {
    this.options.update();
    this.leave.hidden = !this.drawing.look.isFull;
  }
}
