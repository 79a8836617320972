// @ts-nocheck
// One network on screen, put together from the parts in this folder. A "scene" from scene.py says
// where the nodes are. A "paint" from paint.py says how they look, and can change while they stay.

import { Camera } from "./camera.js";
import { CATEGORY, legendEntries } from "./categories.js";
import { element } from "./elements.js";
import { currentFrame, nodeAt } from "./frame.js";
import { Legend } from "./legend.js";
import { paintFrame } from "./painter.js";
import { Player } from "./player.js";
import { ringLayout } from "./rings.js";
import { Toolbar } from "./toolbar.js";
import { placeTooltip, tooltipRows } from "./tooltip.js";

const IS_TOUCH = matchMedia("(pointer: coarse)");

/** A paint's hint, reworded for a touch screen if this is one. */
function hintForDevice(hint) {
  if (!IS_TOUCH.matches) return hint;
  return hint
    .replace("Click", "Tap")
    .replace("Hover", "Tap")
    .replace(/ Scroll.*/, "");
}

export class Drawing {
  constructor(scene) {
    this.scene = scene;
    this.onPick = null;
    this.preview = null;
    this.marks = [];
    this.blend = 0; // From the network's layout, 0, to the rings, 1.
    this.stage = element("div", "ilp-stage");
    this.camera = new Camera(
      scene,
      this.stage,
      () => this.repaint(),
      ({ x, y }) => this.pick(x, y),
    );
    this.player = new Player(
      () => this.repaint(),
      () => this.setRings(!this.camera.inRings),
    );
    this.legend = new Legend();
    this.toolbar = new Toolbar(this);
    this.buildElements();
    new ResizeObserver(() => this.resize()).observe(this.stage);
  }

  buildElements() {
    this.canvas = element("canvas", "ilp-nodes");
    this.canvas.setAttribute("role", "img");
    this.tooltip = Object.assign(element("div", "ilp-tooltip"), { hidden: true });
    this.stage.append(this.camera.root, this.canvas, this.tooltip);
    this.stage.onpointermove = (event) => this.hover(event);
    this.stage.onpointerleave = (event) => (this.tooltip.hidden ||= event.pointerType !== "touch");
    this.stage.onclick = (event) => event.target === this.stage && this.tap(event);
    const head = element("div", "ilp-head");
    head.append(this.legend.root, this.toolbar.root);
    this.hint = element("div", "ilp-hint");
    this.root = element("div", "ilp-drawing");
    this.root.append(head, this.stage, this.player.root, this.hint);
    this.root.drawing = this;
  }

  /** Put the drawing into a page, or leave it there, and give it a new look. */
  show(parent, paint, height) {
    // Fits a low screen, and is not much higher than a narrow one is wide.
    this.root.style.height = `clamp(380px, min(${height / 8.6}vh, 120vw), ${height}px)`;
    if (this.root.parentNode !== parent) parent.replaceChildren(this.root);
    const style = getComputedStyle(this.root);
    this.theme = { ink: style.color, paper: style.backgroundColor, font: style.fontFamily };
    const [before, now] = [this.painted, JSON.stringify(paint)];
    const isNew = now !== before;
    this.painted = now;
    if (isNew) this.setPaint(paint);
    this.resize();
    if (!isNew) this.repaint();
  }

  /** Show the categories of one of the slider's stops in place of the paint's. Null ends that. */
  showPreview(preview) {
    if (preview === this.preview) return;
    this.preview = preview;
    this.root.classList.toggle("ilp-previewing", Boolean(preview));
    if (preview && this.player.playing) this.player.rest(this.player.last, false);
    if (preview && this.camera.inRings) this.setRings(false);
    this.repaint();
  }

  /** Ring and name other people than those whom the paint marks. */
  setMarks(marks) {
    if (JSON.stringify(marks) === JSON.stringify(this.marks)) return;
    this.marks = marks;
    this.describe();
    this.repaint();
  }

  describe() {
    const marked = this.marks.map(({ title, detail }) => `${title}. ${detail}.`);
    this.canvas.setAttribute("aria-label", [this.paint.description, ...marked].join(" "));
  }

  setPaint(paint) {
    const story = this.paint?.cascade?.story;
    const { cascade } = paint;
    this.paint = paint;
    this.listNodes();
    this.tooltip.hidden = true;
    this.marks = paint.marks;
    this.describe();
    this.player.root.hidden = !cascade?.steps;
    this.hint.hidden = !this.player.root.hidden;
    this.hint.textContent = hintForDevice(paint.hint);
    if (cascade?.steps) return this.player.load(cascade.steps, cascade.story !== story);
    if (this.player.playing) this.player.rest(0, false);
    if (this.camera.inRings) this.setRings(false);
    this.repaint();
  }

  /** The scene's nodes, then the paint's guests: people in a cascade whom the scene left out. */
  listNodes() {
    const { scene } = this;
    const { legend, category, guests, degree = scene.degree } = this.paint;
    this.names = scene.names.concat(guests.names);
    this.labels = scene.labels.concat(guests.labels);
    this.degree = degree.concat(guests.degree);
    const typical = scene.nodes.reduce((sum, node) => sum + node.size, 0) / scene.nodes.length;
    this.radius = scene.nodes.map((node) => node.size).concat(guests.x.map(() => typical));
    this.home = {
      x: scene.nodes.map((node) => node.x).concat(guests.x),
      y: scene.nodes.map((node) => node.y).concat(guests.y),
    };
    const rank = (node) => (legend[category[node]].shape === "star" ? 1e12 : 0) + this.degree[node];
    this.byImportance = [...this.names.keys()].sort((a, b) => rank(b) - rank(a));
    this.knownRings = null;
  }

  /** The layout in rings, for as long as the nodes are in it or on their way. */
  get rings() {
    if (this.blend === 0) return null;
    return (this.knownRings ??= ringLayout(this.paint.cascade, this.radius));
  }

  setRings(inRings) {
    this.player.rings.setAttribute("aria-pressed", inRings);
    this.camera.setRings(inRings);
    const started = performance.now();
    const glide = () => {
      const share = this.paint.cascade?.steps
        ? Math.min(1, (performance.now() - started) / 450)
        : 1;
      const eased = share * share * (3 - 2 * share);
      this.blend = this.camera.inRings ? eased : 1 - eased;
      this.repaint();
      if (share < 1) requestAnimationFrame(glide);
    };
    glide();
  }

  resize() {
    const { clientWidth: width, clientHeight: height } = this.stage;
    const { camera } = this;
    if (!width || !height || (width === camera.width && height === camera.height)) return;
    this.canvas.width = width * devicePixelRatio;
    this.canvas.height = height * devicePixelRatio;
    camera.resize(width, height);
  }

  repaint() {
    if (!this.camera.fitScale) return;
    this.frame = currentFrame(this);
    const { width, height } = this.frame;
    const pen = this.canvas.getContext("2d");
    const ratio = this.canvas.width / width;
    pen.setTransform(ratio, 0, 0, ratio, 0, 0);
    pen.clearRect(0, 0, width, height);
    paintFrame(pen, this.frame);
    this.legend.show(legendEntries(this), this.theme);
    const { cascade } = this.paint;
    Object.assign(this.root.dataset, {
      nodes: this.names.length,
      story: cascade?.story ?? "",
      step: cascade?.steps ? this.player.step : "",
    });
  }

  hover(event) {
    const box = this.stage.getBoundingClientRect();
    const [x, y] = [event.clientX - box.left, event.clientY - box.top];
    const node = event.buttons || !this.frame ? -1 : nodeAt(this.frame, x, y);
    this.stage.style.cursor = node >= 0 && this.onPick ? "pointer" : "grab";
    this.tooltip.hidden = node < 0;
    if (node < 0) return;
    // The paint's figures are for another alpha than a preview's, so only its category is told.
    const previewed = this.preview && [this.frame.categories[node].label ?? ""];
    const rows = tooltipRows(this.paint, this.names, this.degree, node, previewed);
    this.tooltip.replaceChildren(...rows);
    placeTooltip(this.tooltip, x, y, box);
  }

  tap(event) {
    this.hover(event);
    this.pick(event.offsetX, event.offsetY);
  }

  /** A click on the only seed plays its cascade again. One on anyone else goes to `onPick`. */
  pick(x, y) {
    const mark = this.frame.marks.find((it) => Math.hypot(it.x - x, it.y - y) < it.r);
    const node = mark?.node ?? nodeAt(this.frame, x, y);
    if (node < 0) return mark && this.onPick?.(mark.name);
    const { cascade } = this.paint;
    const isOnlySeed =
      cascade?.steps && cascade.wave[node] === 0 && this.paint.legend[CATEGORY.seed].count === 1;
    if (isOnlySeed && this.player.last > 0) {
      this.player.rest(this.player.last, false);
      this.player.play();
    } else this.onPick?.(this.names[node]);
  }
}
