// What the pointer and the keyboard do in a drawing, apart from panning and zooming.

import { element } from "./elements.js";
import { isInSight, nodeAt, nodesIn } from "./frame.js";

/** @import { Drawing } from "./drawing.js" */
/** @import { Box, Point } from "./types.js" */
/** @typedef {"pan" | "select" | "move"} Tool */
/** @typedef {{ start: Point, tool: Tool, node: number, hasMoved: boolean }} Press */

const SLACK = { mouse: 6, touch: 14 }; // How far from a node, in pixels, still counts as on it.
const STILL = { mouse: 4, touch: 10 }; // How far a press may stray and still be a click.
const SMALLEST_TO_GRAB = 6; // A mouse can drag a node of this radius even with the pan tool.
const KEY_STEP = 12; // How many pixels Shift and an arrow key move a node.

/** @type {Record<string, [number, number]>} */
const ARROWS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };

/** @type {(event: PointerEvent) => "mouse" | "touch"} */
const deviceOf = (event) => (event.pointerType === "touch" ? "touch" : "mouse");

/**
 * @param {Point} one
 * @param {Point} other
 * @returns {Box}
 */
const boxBetween = (one, other) => ({
  left: Math.min(one.x, other.x),
  top: Math.min(one.y, other.y),
  width: Math.abs(one.x - other.x),
  height: Math.abs(one.y - other.y),
});

export class Gestures {
  /** @param {Drawing} drawing */
  constructor(drawing) {
    this.drawing = drawing;
    /** @type {Tool} What a drag does. */
    this.tool = "pan";
    /** @type {Press | null} */
    this.press = null;
    this.outline = Object.assign(element("div", "ilp-outline"), { hidden: true });
    const { stage } = drawing;
    stage.append(this.outline);
    // These come before vis-network's listeners, so that a drag can be kept from panning.
    stage.addEventListener("pointerdown", (event) => this.begin(event), true);
    stage.addEventListener("pointermove", (event) => this.follow(event), true);
    stage.addEventListener("pointerup", (event) => this.finish(event), true);
    stage.addEventListener("keydown", (event) => this.type(event), true);
    stage.addEventListener("pointercancel", () => this.cancel());
    stage.addEventListener("wheel", () => drawing.pointAt(-1), { capture: true, passive: true });
    stage.addEventListener("focusout", () => drawing.pointAt(-1));
    stage.onpointerleave = (event) => deviceOf(event) === "mouse" && drawing.pointAt(-1);
  }

  /** @param {PointerEvent} event */
  pointOf({ clientX, clientY }) {
    const { left, top } = this.drawing.stage.getBoundingClientRect();
    return { x: clientX - left, y: clientY - top };
  }

  /** @param {PointerEvent} event */
  begin(event) {
    const { frame, stage, blend } = this.drawing;
    if (!event.isPrimary) return this.cancel();
    if (!frame || event.button) return;
    const [start, device] = [this.pointOf(event), deviceOf(event)];
    const node = nodeAt(frame, start, SLACK[device]);
    const isGrabbed = frame.r[node] >= SMALLEST_TO_GRAB && nodeAt(frame, start, 0) === node;
    let tool = event.shiftKey && this.drawing.canSelect ? "select" : this.tool;
    if (tool === "pan" && device === "mouse" && isGrabbed) tool = "move";
    if (tool === "move" && (blend || !this.canMove(node))) tool = "pan";
    this.press = { start, tool, node, hasMoved: false };
    if (tool === "pan") return;
    event.stopPropagation();
    stage.setPointerCapture(event.pointerId);
  }

  /** @param {PointerEvent} event */
  follow(event) {
    const { drawing, press } = this;
    const [point, device] = [this.pointOf(event), deviceOf(event)];
    if (!drawing.frame) return;
    if (!press || !event.buttons) {
      if (device === "touch" || event.buttons) return;
      const node = nodeAt(drawing.frame, point, SLACK.mouse);
      drawing.stage.classList.toggle("ilp-on-node", node >= 0 && Boolean(drawing.onPick));
      return drawing.pointAt(node, { point, waits: true });
    }
    press.hasMoved ||= Math.hypot(point.x - press.start.x, point.y - press.start.y) > STILL[device];
    if (!press.hasMoved) return;
    if (press.tool === "move") return this.drag(press.node, point);
    drawing.pointAt(-1);
    if (press.tool === "select") {
      const sides = Object.entries(boxBetween(press.start, point));
      for (const [side, length] of sides) this.outline.style.setProperty(side, `${length}px`);
      this.outline.hidden = false;
    }
  }

  /** @param {PointerEvent} event */
  finish(event) {
    const { drawing, press } = this;
    this.press = null;
    this.outline.hidden = true;
    if (!press || !drawing.frame) return;
    if (press.tool === "select" && !press.hasMoved) this.toggleSelected(press.node);
    else if (press.tool === "select") {
      const inside = nodesIn(drawing.frame, boxBetween(press.start, this.pointOf(event)));
      const keepsUndrawn = event.ctrlKey || event.metaKey;
      const kept = keepsUndrawn ? drawing.look.selected : [];
      drawing.change({ selected: [...new Set([...inside, ...kept])], keepsUndrawn });
    } else if (!press.hasMoved) this.click(press, deviceOf(event) === "touch");
    else if (press.tool === "move") this.drop(press.node);
  }

  cancel() {
    if (this.press?.tool === "move" && this.press.hasMoved) this.drop(this.press.node);
    this.press = null;
    this.outline.hidden = true;
  }

  /**
   * Picks the clicked node. A finger cannot hover, so a first tap may only show the tooltip.
   * @param {Press} press
   * @param {boolean} isTouch
   */
  click({ node, start }, isTouch) {
    const { drawing } = this;
    const tellsFirst = drawing.tellsFirst || !drawing.onPick;
    if (isTouch && tellsFirst && node !== drawing.pointed) {
      return drawing.pointAt(node, { point: start, isTap: true });
    }
    if (drawing.onPick || isTouch) drawing.pointAt(-1);
    drawing.pick(node, start);
  }

  /** @param {KeyboardEvent} event */
  type(event) {
    const { drawing } = this;
    const { frame, pointed: node } = drawing;
    const key = event.key.toLowerCase();
    if (!frame || key === "shift" || event.ctrlKey || event.metaKey || event.altKey) return;
    const arrow = ARROWS[event.key];
    if (key === "n" || key === "p") this.step(key === "n" ? 1 : -1);
    else if (node < 0) return;
    else if (key === "enter") {
      drawing.pointAt(-1);
      drawing.pick(node, { x: frame.x[node], y: frame.y[node] });
    } else if (key === "s" && drawing.canSelect) this.toggleSelected(node);
    else if (arrow && event.shiftKey && this.canMove(node) && !drawing.blend) {
      const [x, y] = [frame.x[node] + KEY_STEP * arrow[0], frame.y[node] + KEY_STEP * arrow[1]];
      this.drag(node, { x, y });
      this.drop(node);
      drawing.pointAt(node);
    } else return drawing.pointAt(-1);
    event.preventDefault();
    event.stopPropagation();
  }

  /**
   * Points at the next person in sight, in order of size.
   * @param {number} way 1 for the next smaller person, or -1 for the next bigger.
   */
  step(way) {
    const { frame, people, pointed } = this.drawing;
    if (!frame) return;
    const inSight = people.bySize.filter((node) => isInSight(frame, node));
    const next = pointed < 0 && way < 0 ? -1 : (inSight.indexOf(pointed) + way) % inSight.length;
    this.drawing.pointAt(inSight.at(next) ?? -1);
  }

  /** @param {number} node A guest cannot be moved, since it has no position in the scene. */
  canMove(node) {
    const { drawing } = this;
    return node >= 0 && node < drawing.scene.names.length;
  }

  /**
   * @param {number} node
   * @param {Point} point In pixels.
   */
  drag(node, point) {
    const { drawing } = this;
    if (!drawing.frame) return;
    const { origin, scale } = drawing.frame;
    drawing.people.x[node] = (point.x - origin.x) / scale;
    drawing.people.y[node] = (point.y - origin.y) / scale;
    drawing.isDragging = true;
    drawing.nMoves++;
    drawing.pointAt(node, { repaints: false });
    drawing.tooltip.hidden = true;
    drawing.repaint();
  }

  /**
   * Ends a drag, and records the node's new position in the look.
   * @param {number} node
   */
  drop(node) {
    const { drawing } = this;
    const [x, y] = [drawing.people.x, drawing.people.y].map((along) =>
      Number(along[node].toFixed(1)),
    );
    drawing.isDragging = false;
    drawing.pointAt(-1, { repaints: false });
    drawing.change({
      moved: [...drawing.look.moved.filter(([other]) => other !== node), [node, x, y]],
    });
  }

  /** @param {number} node The node to select or deselect, or -1 to clear the selection. */
  toggleSelected(node) {
    const { drawing } = this;
    const others = drawing.look.selected.filter((other) => other !== node);
    const wasSelected = others.length < drawing.look.selected.length;
    if (node < 0) drawing.change({ selected: [] });
    else drawing.change({ selected: wasSelected ? others : [...others, node], keepsUndrawn: true });
  }
}
