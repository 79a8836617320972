// @ts-nocheck
// Small parts from which the drawing's controls are made. Text is only ever set as text.

export const number = (value) => value.toLocaleString("en-US");

export function element(tag, className, text = "") {
  return Object.assign(document.createElement(tag), { className, textContent: text });
}

const ICONS = {
  play: "M8 5v14l11-7z",
  pause: "M7 5h4v14H7zM13 5h4v14h-4z",
  zoomIn: "M11 5h2v6h6v2h-6v6h-2v-6H5v-2h6z",
  zoomOut: "M5 11h14v2H5z",
  fit: "M4 4h6v2H6v4H4zM14 4h6v6h-2V6h-4zM4 14h2v4h4v2H4zM18 14h2v6h-6v-2h4z",
  search:
    "M10 4a6 6 0 0 1 4.9 9.5l5.1 5.1-1.4 1.4-5.1-5.1A6 6 0 1 1 10 4zm0 2a4 4 0 1 0 0 8 4 4 0 0 0 0-8z",
  save: "M11 4h2v7h4l-5 5-5-5h4zM5 18h14v2H5z",
};

export function setIcon(button, icon, label) {
  button.innerHTML = `<svg viewBox="0 0 24 24" aria-hidden="true"><path d="${ICONS[icon]}"/></svg>`;
  button.title = label;
  button.setAttribute("aria-label", label);
}

export function iconButton(icon, label, onclick) {
  const button = Object.assign(element("button", "ilp-icon"), { type: "button", onclick });
  setIcon(button, icon, label);
  return button;
}
