// Shows the player of a timeline's periods, as soon as those and the scene have arrived.

import { PeriodPlayer } from "../../figures/drawing/web/periods.js";
import { NOT_ARRIVED, claimHolder, connect, drawingOf, fetchOffer } from "./drawings.js";
import { send } from "./events.js";

/** @import { Period } from "../../figures/drawing/web/types.js" */
/** @import { Component, PeriodsData } from "./types.js" */

const player = new PeriodPlayer();
let fetched = { address: "", periods: /** @type {Period[] | null} */ (null) };
let lastRest = { number: 0, name: "" };

/** @param {Component<PeriodsData>} component */
export default async function ({ data, parentElement }) {
  const claimed = claimHolder(parentElement);
  if (!claimed) return;
  const { holder, claim, isWanted } = claimed;
  const known = fetched.address === data.periods && fetched.periods;
  const waiting = known || fetchOffer(data.periods, isWanted);
  const [drawing, found] = await Promise.all([drawingOf(data, isWanted), waiting]);
  if (!isWanted()) return;
  if (!drawing || !found) return holder.replaceChildren(NOT_ARRIVED);
  const periods = /** @type {Period[]} */ (found);
  fetched = { address: data.periods, periods };

  if (player.root.parentNode !== holder) holder.replaceChildren(player.root);
  Object.assign(drawing, { onPick: null, onFound: null, canSelect: false });
  drawing.root.dataset.follows = "";
  player.onRest = (name) => (lastRest = { number: send(data.rested, name), name });
  const name = data.heard < lastRest.number ? lastRest.name : data.period;
  player.show(periods, drawing, connect(drawing, data), name);
  return () => claim.abort();
}
