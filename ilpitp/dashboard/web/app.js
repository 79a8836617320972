// What our scripts need to know of the Streamlit app around them, and of the server's addresses.
// The data attributes that are read here are no part of Streamlit's public interface, so
// tests/browser/test_internals.py fails if they change.

/** @returns {DOMStringMap} */
function appData() {
  const app = document.querySelector("[data-testid=stApp]");
  return app instanceof HTMLElement ? app.dataset : {};
}

export const isConnected = () => (appData().testConnectionState ?? "CONNECTED") === "CONNECTED";

export const isPageRunning = () => (appData().testScriptState ?? "notRunning") !== "notRunning";

/**
 * The event's target or its nearest ancestor that matches the selector.
 * @param {Event} event
 * @param {string} selector
 * @returns {HTMLElement | null}
 */
export const targetWithin = ({ target }, selector) =>
  target instanceof Element ? target.closest(selector) : null;

/**
 * The full URL of an address that the server gave. Such addresses are relative to the folder in
 * which this module is `scripts/VERSION/dashboard/web/app.js`.
 * @param {string} address
 */
export const urlOf = (address) => new URL(`../../../../${address}`, import.meta.url);

/** @param {number} milliseconds */
export const pause = (milliseconds) => new Promise((resolve) => setTimeout(resolve, milliseconds));

/**
 * A response and its whole body, or null if the server cannot be reached in several tries.
 * @param {string} address
 */
export async function fetchWhole(address, tries = 5) {
  for (let attempt = 0; attempt < tries; attempt++) {
    if (attempt) await pause(1000 * attempt);
    try {
      const response = await fetch(urlOf(address));
      const isProxyWaiting = response.status > 500;
      if (!isProxyWaiting) return { status: response.status, body: await response.blob() };
    } catch {
      // The connection broke, so try again.
    }
  }
  return null;
}
