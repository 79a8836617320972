// Small parts for the drawing's controls. Their text is never set as HTML.

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {string} className
 * @param {string} text
 * @returns {HTMLElementTagNameMap[Tag]}
 */
export function element(tag, className = "", text = "") {
  return Object.assign(document.createElement(tag), { className, textContent: text });
}

/** @param {HTMLCanvasElement} canvas */
export function penOf(canvas) {
  const pen = canvas.getContext("2d");
  if (!pen) throw new Error("This browser cannot draw on a canvas.");
  return pen;
}

const ICONS = {
  play: "M8 5v14l11-7z",
  pause: "M7 5h4v14H7zM13 5h4v14h-4z",
  zoomIn: "M11 5h2v6h6v2h-6v6h-2v-6H5v-2h6z",
  zoomOut: "M5 11h14v2H5z",
  fit: "M4 6h16v12H4zm2 2v8h12V8zm4 2h4v4h-4z",
  leaveFull: "M8 4h2v6H4V8h4zM14 4h2v4h4v2h-6zM4 14h6v6H8v-4H4zM14 14h6v2h-4v4h-2z",
  options: "M4 7h9V5h3v2h4v2h-4v2h-3V9H4zM4 15h4v-2h3v2h9v2h-9v2H8v-2H4z",
  search:
    "M10 4a6 6 0 0 1 4.9 9.5l5.1 5.1-1.4 1.4-5.1-5.1A6 6 0 1 1 10 4z" +
    "m0 2a4 4 0 1 0 0 8 4 4 0 0 0 0-8z",
};

/**
 * @param {HTMLButtonElement} button
 * @param {keyof typeof ICONS} icon
 * @param {string} label
 */
export function setIcon(button, icon, label) {
  if (button.title === label) return;
  button.innerHTML = `<svg viewBox="0 0 24 24" aria-hidden="true"><path d="${ICONS[icon]}"/></svg>`;
  button.title = button.ariaLabel = label;
}

/**
 * @param {string} text
 * @param {() => unknown} onclick
 */
export function textButton(text, onclick, className = "") {
  return Object.assign(element("button", className, text), { type: "button", onclick });
}

/**
 * @param {keyof typeof ICONS} icon
 * @param {string} label
 * @param {() => unknown} onclick
 */
export function iconButton(icon, label, onclick) {
  const button = textButton("", onclick, "ilp-icon");
  setIcon(button, icon, label);
  return button;
}

/** A button with a menu, which shuts on Escape, or when the focus or the pointer goes elsewhere. */
export class Dropdown {
  /**
   * @param {keyof typeof ICONS} icon
   * @param {string} label
   * @param {() => void} onOpen
   */
  constructor(icon, label, onOpen = () => {}) {
    this.button = iconButton(icon, label, () => {
      this.isOpen = !this.isOpen;
      if (this.isOpen) onOpen();
    });
    this.menu = Object.assign(element("div", "ilp-menu"), { tabIndex: -1 });
    this.root = element("div", "ilp-dropdown");
    this.root.append(this.button, this.menu);
    /** @param {Event} event */
    this.shutIfElsewhere = (event) => {
      if (!event.composedPath().includes(this.root)) this.isOpen = false;
    };
    this.isOpen = false;
    this.root.onkeydown = (event) => {
      if (event.key !== "Escape" || !this.isOpen) return;
      event.stopPropagation();
      this.close();
    };
  }

  get isOpen() {
    return !this.menu.hidden;
  }

  set isOpen(isOpen) {
    this.menu.hidden = !isOpen;
    this.button.ariaExpanded = String(isOpen);
    for (const kind of ["pointerdown", "focusin"]) {
      if (isOpen) document.addEventListener(kind, this.shutIfElsewhere, true);
      else document.removeEventListener(kind, this.shutIfElsewhere, true);
    }
  }

  close() {
    this.isOpen = false;
    this.button.focus({ preventScroll: true });
  }
}
