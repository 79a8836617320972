// Starts a page that offline.py has written: unpacks its data, and then has its figures drawn.

import { required } from "../support/web/required.js";

/** @import { Packed } from "./types.js" */

/**
 * Decodes a value that was written as JSON, compressed with gzip, and then encoded in base64.
 * @param {string} packed
 * @returns {Promise<unknown>}
 */
export function unpack(packed) {
  const letters = atob(packed);
  const bytes = new Uint8Array(letters.length);
  for (let at = 0; at < letters.length; at++) bytes[at] = letters.charCodeAt(at);
  const stream = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"));
  return new Response(stream).json();
}

/**
 * Keeps the page from counting as loaded until the function that this returns is called.
 * A program that prints a page does so once it has loaded, and would not wait for the unpacking.
 * This works because a page counts as loading while any iframe in it is open for writing.
 */
function delayLoad() {
  const frame = Object.assign(document.createElement("iframe"), { hidden: true });
  document.body.append(frame);
  frame.contentDocument?.open(); // It is null in a notebook's sandbox.
  return () => {
    frame.contentDocument?.close();
    frame.remove();
  };
}

/**
 * Unpacks the page's data, and passes it to each function that draws a part of the page.
 * @param {((data: Packed) => unknown)[]} drawers Each is awaited before the next is called.
 */
export async function drawPage(drawers) {
  const finishLoading = delayLoad();
  try {
    const block = required(document, "#packed-data", HTMLScriptElement);
    const data = /** @type {Packed} */ (await unpack(block.text));
    for (const draw of drawers) await draw(data);
  } finally {
    finishLoading();
  }
}
