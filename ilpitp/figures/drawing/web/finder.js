// The drawing's search box. It suggests only drawn names, but any name can be typed and looked up.

import { Dropdown, element, textButton } from "./elements.js";

/** @import { Scene } from "./types.js" */

const SUGGESTIONS = 7;

/**
 * Returns a few names that contain the typed text: an exact match first, then the most followed.
 * @param {Pick<Scene, "names" | "degree">} scene
 * @param {string} typed
 */
export function suggestions({ names, degree }, typed) {
  const wanted = typed.trim().toLowerCase();
  const rank = (/** @type {number} */ node) =>
    names[node].length === wanted.length ? Infinity : degree[node];
  return [...names.keys()]
    .filter((node) => names[node].toLowerCase().includes(wanted))
    .sort((one, other) => rank(other) - rank(one) || 0)
    .slice(0, SUGGESTIONS)
    .map((node) => names[node]);
}

export class Finder extends Dropdown {
  /**
   * @param {Scene} scene
   * @param {(name: string) => void} onFound
   */
  constructor(scene, onFound) {
    super("search", "Look someone up", () => {
      this.box.value = "";
      this.suggest();
      this.box.focus();
    });
    this.scene = scene;
    this.onFound = onFound;
    this.box = Object.assign(element("input"), { type: "search", placeholder: "Type a name" });
    this.box.ariaLabel = "Name to look up";
    this.box.oninput = () => this.suggest();
    this.list = element("div");
    this.menu.append(this.box, this.list);
    this.menu.onkeydown = (event) => this.press(event);
  }

  suggest() {
    const names = suggestions(this.scene, this.box.value);
    this.list.replaceChildren(...names.map((name) => textButton(name, () => this.choose(name))));
  }

  /** @param {KeyboardEvent} event */
  press(event) {
    const stops = [this.box, ...this.list.querySelectorAll("button")];
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (step) {
      event.preventDefault();
      stops[stops.findIndex((stop) => stop === event.target) + step]?.focus();
    } else if (event.key === "Enter" && event.target === this.box && this.box.value.trim()) {
      event.preventDefault();
      this.choose(this.box.value);
    }
  }

  /** @param {string} name */
  choose(name) {
    this.close();
    this.onFound(name);
  }
}
