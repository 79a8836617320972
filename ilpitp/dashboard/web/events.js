// Sends the server what the user does with buttons, links, the slider and the drawing.
//
// Streamlit merges or drops clicks when its server is busy or away. So each event here has a
// number, and stays in the outbox until the server says that it has heard that number.

import { isConnected, isPageRunning, targetWithin } from "./app.js";
import { fetchNewDownloads } from "./downloads.js";
import { showNotice } from "./notice.js";

/** @import { Component, EventsData } from "./types.js" */

const BUTTON = /\bst-key-(press-\S+)/; // Streamlit puts a control's key in a class.
const RESEND_AFTER = 1500;

/** @type {{ number: number, control: string, value: unknown }[]} */
let outbox = [];
let lastNumber = 0;
/**
 * The tab's id, and the function that sends, from the page that is open.
 * @type {{ tab: string, setStateValue: Component<EventsData>["setStateValue"] } | null}
 */
let server = null;
let sentAt = 0;
let sentUpTo = 0;
let wasConnected = true;
/** @type {(() => void) | null} */
let hideNotice = null;

/**
 * Queues an event for the server, and gives the event's number.
 * @param {string} control A key that the server gave.
 * @param {unknown} value
 */
export function send(control, value = null) {
  outbox.push({ number: ++lastNumber, control, value });
  setTimeout(sendNew); // By then a box that has just lost the focus has reported its value.
  return lastNumber;
}

function sendNew() {
  // During a change of page, anything sent would name the old page and bring the user back to it.
  const isLeaving = outbox.some(({ number, control }) => control === "go" && number <= sentUpTo);
  if (outbox.some(({ number }) => number > sentUpTo) && !isLeaving) sendAll();
}

function sendAll() {
  if (!server || !isConnected()) return;
  [sentAt, sentUpTo] = [performance.now(), lastNumber];
  server.setStateValue("sent", { tab: server.tab, events: [...outbox] });
}

function keepTrying() {
  const isBack = isConnected() && !wasConnected;
  wasConnected = isConnected();
  // Streamlit reconnects without running the page, whose controls may now belong to no session.
  const isOverdue = outbox.length && !isPageRunning() && performance.now() - sentAt > RESEND_AFTER;
  if (isBack || isOverdue) sendAll();
  if (outbox.length && !wasConnected) {
    hideNotice ??= showNotice("The server is out of reach. Your change waits until it is back.");
  } else if (hideNotice) {
    hideNotice();
    hideNotice = null;
  }
}

/** Commits whatever is being typed or dragged, so that it is sent before the next button press. */
function finishTyping() {
  const focused = document.activeElement;
  if (focused instanceof HTMLElement && focused.matches("input, textarea")) focused.blur();
  window.dispatchEvent(new Event("ilpitp-finish"));
}

/** @param {MouseEvent} event */
function clicked(event) {
  const { ctrlKey, metaKey, shiftKey, altKey } = event;
  const holder = targetWithin(event, "button:enabled")?.closest("[class*=st-key-press-]");
  const button = holder?.className.match(BUTTON)?.[1];
  const isPlain = !(ctrlKey || metaKey || shiftKey || altKey);
  const link = isPlain && targetWithin(event, ".ilp-pages a");
  if (!button && !link) return;
  event.preventDefault();
  event.stopPropagation();
  finishTyping();
  if (link) send("go", link.dataset.page);
  else if (button) send(button);
}

document.addEventListener("click", clicked, { capture: true });
setInterval(keepTrying, 250);
window.ilpitpUnheard = () => outbox.length; // For tests, which wait until there are none.

/** @param {Component<EventsData>} component */
export default function ({ data, setStateValue }) {
  server = { tab: data.tab, setStateValue };
  outbox = outbox.filter(({ number }) => number > data.heard);
  lastNumber = Math.max(lastNumber, data.heard);
  sendNew();
  fetchNewDownloads(data.downloads);
}
