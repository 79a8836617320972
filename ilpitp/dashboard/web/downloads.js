// Fetches each file that the server has offered, once, and saves it.

import { fetchWhole } from "./app.js";
import { showNotice } from "./notice.js";

const NOTICE_AFTER = 700; // Milliseconds before a wait is mentioned.
/** @type {Set<string>} */
const fetched = new Set();

/** @param {Record<string, string>} fileNames Each file's name, by its address. */
export function fetchNewDownloads(fileNames) {
  for (const [address, name] of Object.entries(fileNames)) {
    if (!fetched.has(address)) download(address, name);
    fetched.add(address);
  }
}

/**
 * @param {string} address
 * @param {string} name
 */
async function download(address, name) {
  let hideNotice = () => {};
  const waiting = setTimeout(() => (hideNotice = showNotice(`Preparing ${name}…`)), NOTICE_AFTER);
  const answer = await fetchWhole(address);
  clearTimeout(waiting);
  hideNotice();
  if (answer?.status !== 200) {
    const isExplained = answer?.status === 403 || answer?.status === 422;
    const cause = isExplained ? await answer.body.text() : "Try again.";
    return setTimeout(showNotice(`${name} was not saved. ${cause}`, "alert"), 20_000);
  }
  const href = URL.createObjectURL(answer.body);
  Object.assign(document.createElement("a"), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
