// Makes each name in a sentence a button that looks that person up, moves the focus into their
// card and back, and passes on the keys for going back: Escape, and Ctrl-Z to undo.

import "./charts.js";
import { send } from "./events.js";

const OWNS_KEYS = "input, textarea, select, [role=combobox], .ilp-menu";
const OWNS_ESCAPE = "[role=listbox], [role=menu], [data-testid=stPopoverBody]";

const state = {};

function offerNames(isActive) {
  for (const name of document.querySelectorAll(".ilp-name:not(.ilp-cover *)")) {
    if (isActive && !name.role) Object.assign(name, { role: "button", tabIndex: 0 });
  }
}

/** The element itself, or the name that has taken its place since. */
function redrawn(element) {
  if (!element || element.isConnected) return element;
  const names = [...document.querySelectorAll(".ilp-name[role=button]")];
  return names.find((name) => name.textContent === element.textContent);
}

/** A run redraws its sentences, which would take the focus from a name in one. */
function keepFocus({ focused }) {
  const isLost = focused?.isConnected === false && document.activeElement === document.body;
  if (isLost) redrawn(focused)?.focus({ preventScroll: true });
}

function moveFocus() {
  const card = document.querySelector(".st-key-card");
  const person = card?.querySelector(".ilp-heading")?.textContent ?? null;
  if (person === (state.person ?? null)) return;
  if (!state.person) state.opener = state.focused;
  state.person = person;
  if (person === null) {
    state.focused = state.opener;
    return redrawn(state.opener)?.focus({ preventScroll: true });
  }
  Object.assign(card, { role: "dialog", ariaLabel: person, tabIndex: -1 });
  card.focus({ preventScroll: true });
}

export default function ({ data }) {
  state.listening?.abort();
  state.observer?.disconnect();
  const { signal } = (state.listening = new AbortController());

  const refresh = () => {
    offerNames(data.clicked);
    moveFocus();
    keepFocus(state);
  };
  state.observer = new MutationObserver(refresh);
  const page = document.querySelector("[data-testid=stMain]") ?? document.body;
  state.observer.observe(page, { childList: true, subtree: true });
  refresh();

  const lookUp = (target) => {
    const name = target.closest?.(".ilp-name[role=button]");
    if (name && data.clicked) send(data.clicked, name.dataset.name ?? name.textContent);
    return name;
  };
  const pressed = (event) => {
    const { key, target } = event;
    if ((key === "Enter" || key === " ") && lookUp(target)) event.preventDefault();
    if (target.closest?.(OWNS_KEYS) && target.type !== "range") return;
    if (key === "Escape" && !document.querySelector(OWNS_ESCAPE)) send(data.escaped);
    if (key === "z" && (event.ctrlKey || event.metaKey)) {
      document.querySelector("[class*=st-key-press-undo-] button")?.click();
    }
  };
  const clicked = ({ target }) => getSelection().isCollapsed && lookUp(target);
  document.addEventListener("pointerdown", () => (state.focused = null), { signal });
  document.addEventListener("focusin", ({ target }) => (state.focused = target), { signal });
  document.addEventListener("click", clicked, { signal });
  document.addEventListener("keydown", pressed, { signal, capture: true });
}
