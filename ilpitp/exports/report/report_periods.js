// Plays a dated network's periods, in a report that has the section on time.

import { Drawing } from "../../figures/drawing/web/drawing.js";
import { PeriodPlayer } from "../../figures/drawing/web/periods.js";
import { required } from "../../support/web/required.js";

/** @import { Packed } from "../types.js" */

/** @param {Packed} packed */
export default function ({ periods, period, scene, look }) {
  const player = new PeriodPlayer();
  required(document, "#periods", HTMLElement).replaceChildren(player.root);
  player.show(periods, new Drawing(scene), { ...look, colours: [] }, period);
}
