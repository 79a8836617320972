// The legend above a drawing: a symbol and a few words for each category.

import { element, penOf } from "./elements.js";
import { paintSymbol } from "./symbols.js";

/** @import { Category, Theme } from "./types.js" */

/**
 * @param {Category} category
 * @param {Theme} theme
 */
function legendElement(category, theme) {
  const symbol = Object.assign(element("canvas"), { width: 32, height: 32 });
  const pen = penOf(symbol);
  pen.scale(2, 2);
  paintSymbol(pen, category, 8, 8, 5, theme);
  const entry = element("span");
  entry.append(symbol, element("span"));
  return entry;
}

export class Legend {
  constructor() {
    this.root = element("div", "ilp-legend");
    this.symbols = "";
  }

  /**
   * Shows the entries. This runs in every frame of an animation, so it updates only what changed.
   * @param {(Category & { text: string })[]} entries
   * @param {Theme} theme
   */
  show(entries, theme) {
    const symbols = JSON.stringify([theme, entries.map(({ shape, color }) => shape + color)]);
    if (symbols !== this.symbols) {
      this.symbols = symbols;
      this.root.replaceChildren(...entries.map((entry) => legendElement(entry, theme)));
    }
    entries.forEach(({ text }, index) => {
      const words = this.root.children[index].children[1];
      if (words.textContent !== text) words.textContent = text;
    });
  }
}
