// The cascade in a report. Where there are several, a button or a click on its seed chooses one.

import { required } from "../../support/web/required.js";
import { drawings, showDrawing } from "../offline_drawings.js";

/** @import { Packed } from "../types.js" */

/** @param {Packed} packed */
export default function (packed) {
  const { cascades } = packed;
  if (!cascades.length) return;
  const buttons = document.querySelectorAll("#cascade-choices button");
  const stories = document.querySelectorAll(".cascade-story");
  /** @param {number} chosen */
  const show = (chosen) => {
    buttons.forEach((button, at) => button.setAttribute("aria-pressed", String(at === chosen)));
    stories.forEach((story, at) => story.toggleAttribute("hidden", at !== chosen));
    return showDrawing("cascade", cascades[chosen].paint, packed);
  };
  buttons.forEach((button, at) => button.addEventListener("click", () => show(at)));
  if (buttons.length) {
    drawings.classes.onPick = (/** @type {string} */ name) => {
      const chosen = cascades.findIndex((cascade) => cascade.name === name);
      if (chosen < 0) return;
      show(chosen);
      required(document, "#cascade", HTMLElement).scrollIntoView({ block: "center" });
    };
  }
  const { player } = show(0);
  player.rest(player.last);
}
