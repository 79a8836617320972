// A drawing that fills the screen.
//
// The drawing becomes a popover, which covers the window whatever element contains it. The browser
// is also asked to hide its own bars. A phone refuses, and so does any browser without a click.

/**
 * Makes the drawing cover the browser's window, or puts it back in the page.
 * @param {HTMLElement} root
 * @param {boolean} isFull
 */
export function coverWindow(root, isFull) {
  root.classList.toggle("ilp-full", isFull);
  if (!root.showPopover) return;
  root.popover = isFull ? "manual" : null;
  if (isFull && root.isConnected && !root.matches(":popover-open")) root.showPopover();
}

/**
 * Asks for the whole screen. `onLeft` is called if the user leaves it in the browser's own way.
 * @param {HTMLElement} root
 * @param {() => void} onLeft
 */
export async function enterFullScreen(root, onLeft) {
  try {
    await document.documentElement.requestFullscreen();
  } catch {
    return;
  }
  if (!root.matches(".ilp-full")) return leaveFullScreen();
  coverWindow(root, false); // Full screen puts the page over the popover, so it is opened again.
  coverWindow(root, true);
  const listening = new AbortController();
  const changed = () => {
    if (document.fullscreenElement) return;
    listening.abort();
    if (root.matches(".ilp-full")) onLeft();
  };
  document.addEventListener("fullscreenchange", changed, { signal: listening.signal });
}

export function leaveFullScreen() {
  if (document.fullscreenElement) void document.exitFullscreen();
}
