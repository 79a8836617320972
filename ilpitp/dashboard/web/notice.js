// A line at the foot of the window, for what the server cannot say because it is busy or away.

/**
 * Shows a sentence, and gives a function that removes it. A click on the sentence removes it too.
 * @param {string} sentence
 * @param {"status" | "alert"} role
 */
export function showNotice(sentence, role = "status") {
  let holder = document.querySelector(".ilp-notices");
  if (!holder) {
    holder = Object.assign(document.createElement("div"), { className: "ilp-notices" });
    document.body.append(holder);
  }
  const line = Object.assign(document.createElement("p"), { textContent: sentence, role });
  line.onclick = () => line.remove();
  holder.append(line);
  return () => line.remove();
}
