// Keeps the address bar in step. Streamlit's own query_params would add an entry to the
// browser's history for every move of the slider, and so trap the Back button.
// It also keeps each tab's secret, and tells a new session on the server which tab this was.

import { targetWithin, urlOf } from "./app.js";

/** @import { Component, LinkData } from "./types.js" */

const STORE = "ilpitp-tabs";
const KEPT = 200;

/** @returns {Map<string | null, string>} Each tab's secret, by its id. */
function secrets() {
  try {
    return new Map(JSON.parse(localStorage.getItem(STORE) ?? "[]"));
  } catch {
    return new Map();
  }
}

/**
 * @param {string} tab
 * @param {string} secret
 */
function remember(tab, secret) {
  const known = secrets();
  if (known.get(tab) === secret) return;
  try {
    localStorage.setItem(STORE, JSON.stringify([...known.set(tab, secret)].slice(-KEPT)));
  } catch {
    // With storage switched off, a reload says that the work is gone.
  }
}

/**
 * Makes a link to a page absolute. It is relative to the base path, and the browser would resolve
 * it wrongly if the address gave that path with no closing slash.
 * @param {Event} event
 */
function completeLink(event) {
  const link = targetWithin(event, ".ilp-pages a");
  link?.setAttribute("href", new URL(link.getAttribute("href") ?? "", urlOf("../")).href);
}

document.addEventListener("pointerover", completeLink);
document.addEventListener("focusin", completeLink);

/** @param {Component<LinkData>} component */
export default function ({ data, setStateValue }) {
  if (data.is_claim) {
    // A page that only lost its connection still knows its last address. A reloaded one does not.
    const reloaded = { query: null, secret: secrets().get(data.tab) ?? "" };
    return setStateValue("earlier", window.ilpitpLastAddress ?? reloaded);
  }
  window.ilpitpLastAddress = { query: data.query, secret: data.secret };
  if (data.query.tab) remember(data.query.tab, data.secret);
  const query = `?${new URLSearchParams(data.query)}`;
  if (query !== (location.search || "?")) history.replaceState(history.state, "", query);
}
