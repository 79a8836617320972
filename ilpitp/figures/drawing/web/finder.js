// @ts-nocheck
// The drawing's search box. It suggests the drawn names; any other is looked up as it was typed.

import { element, iconButton } from "./elements.js";

const SUGGESTIONS = 7;

export class Finder {
  constructor({ names, degree }) {
    this.names = [...names.keys()].sort((a, b) => degree[b] - degree[a]).map((at) => names[at]);
    this.box = Object.assign(element("input", ""), { type: "search", placeholder: "Type a name" });
    this.box.setAttribute("aria-label", "Name to look up");
    this.box.oninput = () => this.suggest();
    this.list = element("div", "");
    this.menu = Object.assign(element("div", "ilp-menu"), { hidden: true });
    this.menu.append(this.box, this.list);
    this.menu.onkeydown = (event) => this.press(event);
    this.root = Object.assign(element("div", "ilp-dropdown"), { hidden: true });
    this.root.append(
      iconButton("search", "Look someone up", () => this.open()),
      this.menu,
    );
    this.root.addEventListener("focusout", ({ relatedTarget }) => {
      this.menu.hidden ||= !this.root.contains(relatedTarget);
    });
  }

  /** The search button is hidden unless something listens for the name that is chosen. */
  set onFound(listener) {
    this.found = listener;
    this.root.hidden = !listener;
  }

  open() {
    this.menu.hidden = false;
    this.box.value = "";
    this.suggest();
    this.box.focus();
  }

  suggest() {
    const typed = this.box.value.trim().toLowerCase();
    const whole = (name) => name.toLowerCase() === typed;
    const matches = this.names.filter((name) => name.toLowerCase().includes(typed));
    const buttons = matches
      .sort((a, b) => whole(b) - whole(a))
      .slice(0, SUGGESTIONS)
      .map((name) =>
        Object.assign(element("button", "", name), {
          title: name,
          onpointerdown: (event) => event.preventDefault(),
          onclick: () => this.choose(name),
        }),
      );
    this.list.replaceChildren(...buttons);
  }

  press(event) {
    const stops = [this.box, ...this.list.children];
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (step) {
      event.preventDefault();
      stops[stops.indexOf(event.target) + step]?.focus();
    } else if (event.key === "Escape") this.root.firstChild.focus();
    else if (event.key === "Enter" && event.target === this.box && this.box.value.trim()) {
      this.choose(this.box.value);
    }
    if (event.key === "Escape") this.menu.hidden = true;
  }

  choose(name) {
    this.menu.hidden = true;
    this.found(name);
  }
}
