// Makes each name in a sentence a button that looks that person up, moves the focus into their
// card and back, and passes on the keys for going back: Escape, and Ctrl-Z to undo.

import { targetWithin } from "./app.js";
import "./charts.js";
import { send } from "./events.js";

/** @import { Component, NamesData } from "./types.js" */

const OWNS_KEYS = "input, textarea, select, [role=combobox], .ilp-menu";
const OWNS_ESCAPE = `[role=listbox], [role=menu], [data-testid=stPopoverBody], .ilp-full,
  .ilp-menu:not([hidden]), .ilp-links:focus-within ~ .ilp-tooltip:not([hidden])`;

/**
 * @typedef {object} State
 * @property {string | null} [person] The heading of the card that is open.
 * @property {HTMLElement | null} [focused] What had the focus last.
 * @property {HTMLElement | null} [opener] What had the focus when the card opened.
 * @property {AbortController} [listening] Removes the last run's listeners.
 * @property {MutationObserver} [observer]
 */

/** @type {State} */
const state = {};

/** @param {boolean} isActive */
function offerNames(isActive) {
  for (const name of document.querySelectorAll(".ilp-name:not(.ilp-cover *)")) {
    if (isActive && !name.role) Object.assign(name, { role: "button", tabIndex: 0 });
  }
}

/**
 * The element itself, or the name that has taken its place since.
 * @param {HTMLElement | null | undefined} element
 */
function redrawn(element) {
  if (!element || element.isConnected) return element;
  /** @type {NodeListOf<HTMLElement>} */
  const names = document.querySelectorAll(".ilp-name[role=button]");
  return [...names].find((name) => name.textContent === element.textContent);
}

/** Gives the focus back to a name that lost it when a run redrew its sentence. */
function keepFocus() {
  const { focused } = state;
  const isLost = focused?.isConnected === false && document.activeElement === document.body;
  if (isLost) redrawn(focused)?.focus({ preventScroll: true });
}

/** Moves the focus into a card that has opened, or back to its opener when it closes. */
function moveFocus() {
  /** @type {HTMLElement | null} */
  const card = document.querySelector(".st-key-card");
  const person = card?.querySelector(".ilp-heading")?.textContent ?? null;
  if (person === (state.person ?? null)) return;
  if (!state.person) state.opener = state.focused;
  state.person = person;
  if (!card || person === null) {
    state.focused = state.opener;
    return redrawn(state.opener)?.focus({ preventScroll: true });
  }
  Object.assign(card, { role: "dialog", ariaLabel: person, tabIndex: -1 });
  card.focus({ preventScroll: true });
}

/** @param {Component<NamesData>} component */
export default function ({ data }) {
  state.listening?.abort();
  state.observer?.disconnect();
  const { signal } = (state.listening = new AbortController());

  const refresh = () => {
    offerNames(Boolean(data.clicked));
    moveFocus();
    keepFocus();
  };
  state.observer = new MutationObserver(refresh);
  const page = document.querySelector("[data-testid=stMain]") ?? document.body;
  state.observer.observe(page, { childList: true, subtree: true });
  refresh();

  /** @param {Event} event */
  const lookUp = (event) => {
    const name = targetWithin(event, ".ilp-name[role=button]");
    if (name && data.clicked) send(data.clicked, name.dataset.name ?? name.textContent);
    return name;
  };
  /** @param {KeyboardEvent} event */
  const pressed = (event) => {
    const { key } = event;
    if ((key === "Enter" || key === " ") && lookUp(event)) event.preventDefault();
    if (targetWithin(event, OWNS_KEYS) && !targetWithin(event, "input[type=range]")) return;
    if (key === "Escape" && !document.querySelector(OWNS_ESCAPE)) send(data.escaped);
    if (key === "z" && (event.ctrlKey || event.metaKey)) {
      const undo = document.querySelector("[class*=st-key-press-undo-] button");
      if (undo instanceof HTMLElement) undo.click();
    }
  };
  /** @param {Event} event */
  const clicked = (event) => getSelection()?.isCollapsed && lookUp(event);
  /** @param {Event} event */
  const noteFocus = (event) => (state.focused = targetWithin(event, "*"));
  document.addEventListener("pointerdown", () => (state.focused = null), { signal });
  document.addEventListener("focusin", noteFocus, { signal });
  document.addEventListener("click", clicked, { signal });
  document.addEventListener("keydown", pressed, { signal, capture: true });
}
