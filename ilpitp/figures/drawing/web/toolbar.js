// @ts-nocheck
// The controls above a drawing: colours, search, zoom and saving a picture.

import { element, iconButton } from "./elements.js";
import { Finder } from "./finder.js";
import { savingMenu } from "./saving.js";

export class Toolbar {
  constructor(drawing) {
    const { camera } = drawing;
    this.finder = new Finder(drawing.scene);
    this.colours = Object.assign(element("select", ""), { hidden: true, title: "Colour by" });
    this.colours.setAttribute("aria-label", "Colour by");
    const zoomIn = iconButton("zoomIn", "Zoom in", () => camera.zoom(1.5));
    const waysBack = [
      iconButton("fit", "Fit to view", () => (zoomIn.focus(), camera.fit())),
      iconButton("zoomOut", "Zoom out", () => camera.zoom(1 / 1.5)),
    ];
    for (const button of waysBack) button.classList.add("ilp-once-moved");
    this.root = element("div", "ilp-tools");
    this.root.append(
      this.colours,
      this.finder.root,
      ...waysBack,
      zoomIn,
      savingMenu(drawing),
    );
  }

  /** Offer ways to colour the nodes. With fewer than two, the menu is hidden. */
  offerColours(titles, chosen, onChoice) {
    this.colours.hidden = titles.length < 2;
    if (JSON.stringify(titles) !== this.offered) {
      this.offered = JSON.stringify(titles);
      this.colours.replaceChildren(...titles.map((title) => element("option", "", title)));
    }
    this.colours.selectedIndex = chosen;
    this.colours.onchange = () => onChoice(this.colours.selectedIndex);
  }
}
