// The drawing's one menu: how it looks, what a drag does, the full screen, and saving a figure.

import { ZOOM_STEP } from "./camera.js";
import { Dropdown, element, textButton } from "./elements.js";
import { number } from "./numbers.js";
import { saveFigure } from "./saving.js";

/** @import { Drawing } from "./drawing.js" */
/** @import { Tool } from "./gestures.js" */

/** @type {[Tool, string][]} */
const TOOLS = [
  ["pan", "Pan"],
  ["select", "Select people"],
  ["move", "Move a person"],
];

/** A labelled menu. It is hidden while it has fewer than two choices. */
class Choice {
  /**
   * @param {string} label
   * @param {(at: number) => void} onChoice
   */
  constructor(label, onChoice) {
    this.select = Object.assign(element("select"), { ariaLabel: label });
    this.select.onchange = () => onChoice(this.select.selectedIndex);
    this.root = element("label", "ilp-choice", label);
    this.root.append(this.select);
    this.offered = "";
  }

  /**
   * @param {string[]} titles
   * @param {number} chosen
   */
  show(titles, chosen) {
    this.root.hidden = titles.length < 2;
    if (JSON.stringify(titles) !== this.offered) {
      this.offered = JSON.stringify(titles);
      this.select.replaceChildren(...titles.map((title) => element("option", "", title)));
    }
    this.select.selectedIndex = chosen;
  }
}

/**
 * @param {string} label
 * @param {(isOn: boolean) => void} onChange
 */
function checkbox(label, onChange) {
  const box = Object.assign(element("input"), { type: "checkbox" });
  box.onchange = () => onChange(box.checked);
  const root = element("label", "ilp-check");
  root.append(box, label);
  return { root, box };
}

export class Options extends Dropdown {
  /** @param {Drawing} drawing */
  constructor(drawing) {
    super("options", "Explore and save");
    this.button.classList.add("ilp-worded");
    this.button.append("Explore and save");
    this.drawing = drawing;
    const { crumbs, links } = drawing.scene;
    this.colour = new Choice("Colour by", (colour) => drawing.change({ colour }));
    this.size = new Choice("Size by", (size) => drawing.change({ size }));
    this.tool = new Choice("Drag to", (at) => drawing.setTool(this.tools[at][0]));
    this.widths = checkbox("Weights as widths", (hasWidths) => drawing.change({ hasWidths }));
    this.widths.root.hidden = !links.weights;
    const label = `Hide the ${number(crumbs.length)} in small pieces`;
    this.crumbs = checkbox(label, (hidesCrumbs) => drawing.change({ hidesCrumbs }));
    this.crumbs.root.hidden = !crumbs.length;
    this.names = checkbox("Hide names", (hidesNames) => drawing.change({ hidesNames }));
    /** @type {(label: string, act: () => unknown) => HTMLElement} */
    const action = (label, act) => textButton(label, () => (this.close(), act()));
    this.reset = action("Put the moved people back", () => drawing.change({ moved: [] }));
    this.full = action("Full screen", () => drawing.setFull(true));
    const parts = [this.colour, this.size, this.tool, this.widths, this.crumbs, this.names];
    this.menu.append(
      ...parts.map(({ root }) => root),
      element("hr"),
      this.reset,
      action("Zoom in", () => drawing.camera.zoom(ZOOM_STEP)),
      this.full,
      action("Save as PNG, 300 dpi", () => saveFigure(drawing, "png")),
      action("Save as SVG", () => saveFigure(drawing, "svg")),
    );
  }

  get tools() {
    return TOOLS.filter(([tool]) => tool !== "select" || this.drawing.canSelect);
  }

  update() {
    const { look, paint, gestures } = this.drawing;
    /** @param {{ title: string }[]} choices */
    const titles = (choices) => choices.map(({ title }) => title);
    this.colour.show(paint.cascade ? [] : titles(look.colours), look.colour);
    this.size.show(titles(look.sizes), look.size);
    const tool = this.tools.findIndex(([it]) => it === gestures.tool);
    this.tool.show(
      this.tools.map(([, title]) => title),
      tool,
    );
    this.widths.box.checked = look.hasWidths;
    this.crumbs.box.checked = look.hidesCrumbs;
    this.names.box.checked = look.hidesNames;
    this.reset.hidden = !look.moved.length;
    this.full.hidden = look.isFull;
  }
}
