// One network on the screen, put together from the parts in this folder.
//
// A scene from scene.py says where the nodes are. A paint from paint.py says how they look for one
// question, and a look from look.py holds what the user has chosen. A `Drawing` keeps one scene,
// while its paint and its look can change. types.d.ts describes all three.

import { Camera } from "./camera.js";
import { CATEGORY, legendEntries, legendNotes } from "./categories.js";
import { element } from "./elements.js";
import { frameOf, isInSight } from "./frame.js";
import { coverWindow, enterFullScreen, leaveFullScreen } from "./full_screen.js";
import { Gestures } from "./gestures.js";
import { KEYS_HINT, hintFor } from "./hints.js";
import { Layers } from "./layers.js";
import { Legend } from "./legend.js";
import { BLANK_PAINT, PLAIN_LOOK, boundsOf, listPeople, withNeighbours } from "./people.js";
import { watchPinches } from "./pinch.js";
import { Player, prefersStillness } from "./player.js";
import { RINGS_BOUNDS, ringLayout } from "./rings.js";
import { Toolbar } from "./toolbar.js";
import { tooltipLines, tooltipPlace } from "./tooltip.js";

/** @import { Tool } from "./gestures.js" */
/** @import { Box, Change, Colouring, Focus, Frame, Look, Mark } from "./types.js" */
/** @import { Paint, Point, Rings, Scene, State } from "./types.js" */

const HOVER_DELAY = 220; // Milliseconds, so that the picture stays still under a passing pointer.
const GLIDE = 450; // Milliseconds for the nodes to move into or out of the rings.

export class Drawing {
  /** @type {((name: string) => void) | null} Called with whoever is clicked. */
  onPick = null;
  /** @type {((name: string) => void) | null} Called with whoever is looked up. See `find`. */
  onFound = null;
  /** @type {((change: Change) => void) | null} Called after the user has changed the look. */
  onChange = null;
  /** Whether a first tap only shows someone's tooltip, and it takes a second to pick them. */
  tellsFirst = true;
  canSelect = true;
  /** @type {Colouring | null} */
  preview = null;
  /** @type {Mark[]} */
  marks = [];
  /** @type {Frame | null} */
  frame = null;
  /** @type {Rings | null} */
  rings = null;
  isInRings = false;
  blend = 0;
  /** The node under the pointer or the keyboard, or -1. Its neighbours light up a moment later. */
  pointed = -1;
  /** @type {Focus | null} */
  pointedAt = null;
  hoverTimer = 0;
  isDragging = false;
  /** @type {Box[]} */
  covered = [];
  /** Goes up whenever a node moves, so that the layers know to draw their lines again. */
  nMoves = 0;
  paint = BLANK_PAINT;
  look = PLAIN_LOOK;
  theme = { ink: "#1B2330", paper: "#FFFFFF", font: "sans-serif" };

  /** @param {Scene} scene */
  constructor(scene) {
    this.scene = scene;
    this.people = listPeople(scene, this.paint, this.look);
    /** @type {[Paint?, Look?]} What `show` was last given. */
    this.given = [];
    this.root = element("div", "ilp-drawing");
    this.root.drawing = this;
    this.stage = element("div", "ilp-stage");
    this.camera = new Camera(
      scene,
      () => this.repaint(),
      // On a touch screen, dragging scrolls the page until the drawing has been zoomed or moved.
      (isMoved) => this.root.classList.toggle("ilp-moved", isMoved),
    );
    this.player = new Player(
      () => this.repaint(),
      () => this.setRings(!this.isInRings),
    );
    this.layers = new Layers();
    this.legend = new Legend();
    this.tooltip = Object.assign(element("div", "ilp-tooltip"), { hidden: true, role: "status" });
    this.notes = element("div", "ilp-notes");
    this.hint = element("div", "ilp-hint");
    const keys = element("div", "ilp-keys", KEYS_HINT);
    this.stage.append(this.camera.root, ...this.layers.canvases, this.notes, keys, this.tooltip);
    this.gestures = new Gestures(this);
    watchPinches(this.stage, (factor, about) => this.camera.zoom(factor, about));
    this.toolbar = new Toolbar(this);
    const head = element("div", "ilp-head");
    head.append(this.legend.root, this.toolbar.root);
    this.root.append(head, this.stage, this.player.root, this.hint);
    this.root.addEventListener("keydown", ({ key }) => key === "Escape" && this.setFull(false));
    new ResizeObserver(() => this.resize()).observe(this.stage);
    new ResizeObserver(() => this.measureNotes()).observe(this.notes);
  }

  /** @returns {State} */
  get state() {
    const { scene, paint, look, people, preview, player, marks, pointedAt, blend, theme } = this;
    const rings = blend ? this.rings : null;
    return { scene, paint, look, people, preview, player, marks, pointedAt, rings, blend, theme };
  }

  get linkStyle() {
    return { hasArrows: this.scene.hasArrows, hasWidths: this.look.hasWidths };
  }

  /**
   * Shows a paint and a look, and moves the drawing into `parent` if it is not already there.
   * @param {HTMLElement} parent
   * @param {Paint} paint
   * @param {Look} look
   */
  show(parent, paint, look) {
    if (this.root.parentNode !== parent) parent.replaceChildren(this.root);
    const style = getComputedStyle(this.root);
    this.theme = { ink: style.color, paper: style.backgroundColor, font: style.fontFamily };
    const [paintBefore, lookBefore] = this.given;
    this.given = [paint, look];
    this.paint = paint;
    if (paint !== paintBefore || look !== lookBefore) {
      this.setLook(look === lookBefore ? this.look : look);
    }
    if (paint !== paintBefore) this.takePaint(paintBefore?.cascade?.story);
    if (!this.canSelect && this.gestures.tool === "select") this.gestures.tool = "pan";
    coverWindow(this.root, this.look.isFull);
    this.showControls();
    this.resize();
    this.repaint();
  }

  /**
   * Starts to show a new paint. Its cascade is played, unless the last paint had the same seeds.
   * @param {string} [storyBefore] The `story` of the last paint's cascade.
   */
  takePaint(storyBefore) {
    const { player, paint } = this;
    const { steps, story } = paint.cascade ?? {};
    this.pointAt(-1, { repaints: false });
    this.marks = paint.marks;
    this.describe();
    player.load(steps ?? [{ wave: 0, reach: 0 }]);
    if (!steps && this.isInRings) this.setRings(false);
    if (player.last > 0 && story !== storyBefore && !prefersStillness()) player.play();
  }

  /** @param {Look} look */
  setLook(look) {
    const before = this.look;
    const { scene, paint } = this;
    this.look = look;
    this.people = listPeople(scene, paint, look);
    this.rings = this.isInRings ? ringLayout(paint.cascade, this.people.radius) : null;
    /** @param {Look} it */
    const placesOf = (it) => JSON.stringify([it.hidesCrumbs, it.moved]);
    if (placesOf(look) !== placesOf(before)) this.nMoves++;
    this.fitBounds();
  }

  /** Fits the view to the original layout, so that dragging one node does not shift the view. */
  fitBounds() {
    const { scene, look } = this;
    this.camera.setBounds(this.isInRings ? RINGS_BOUNDS : boundsOf(scene, look.hidesCrumbs));
  }

  /**
   * Makes a change that the user has asked for in the drawing, and reports it.
   * @param {Change} change
   */
  change(change) {
    const nSelected = change.selected?.length ?? this.look.nSelected;
    this.setLook({ ...this.look, ...change, nSelected });
    this.showControls();
    this.repaint();
    this.onChange?.(change);
  }

  showControls() {
    const { tool } = this.gestures;
    const hint = hintFor(tool, this.paint.hint, this.tellsFirst);
    this.player.root.hidden = !this.paint.cascade?.steps;
    this.hint.hidden = !(hint && this.player.root.hidden);
    this.hint.textContent = hint;
    this.notes.textContent = legendNotes(this).join(" · ");
    this.root.dataset.tool = tool;
    this.toolbar.update();
  }

  /** @param {Tool} tool */
  setTool(tool) {
    this.gestures.tool = tool;
    this.showControls();
  }

  /** @param {boolean} isFull */
  setFull(isFull) {
    if (isFull === this.look.isFull) return;
    coverWindow(this.root, isFull);
    this.change({ isFull });
    if (isFull) void enterFullScreen(this.root, () => this.setFull(false));
    else leaveFullScreen();
  }

  /**
   * Shows the colours of one of the slider's stops in place of the paint's. Null ends the preview.
   * @param {Colouring | null} preview
   */
  showPreview(preview) {
    if (preview === this.preview) return;
    this.preview = preview;
    this.root.classList.toggle("ilp-previewing", Boolean(preview));
    if (preview && this.player.playing) this.player.rest(this.player.last, false);
    if (preview && this.isInRings) this.setRings(false);
    this.repaint();
  }

  /**
   * Replaces the paint's marks with these.
   * @param {Mark[]} marks
   */
  setMarks(marks) {
    if (JSON.stringify(marks) === JSON.stringify(this.marks)) return;
    this.marks = marks;
    this.describe();
    this.repaint();
  }

  /** Describes the paint and the marks for screen readers. */
  describe() {
    const marked = this.marks.map(({ title, detail }) => `${title}. ${detail}.`);
    this.layers.nodes.canvas.ariaLabel = [this.paint.description, ...marked].join(" ");
  }

  /** @param {boolean} isInRings */
  setRings(isInRings) {
    this.isInRings = isInRings;
    this.player.rings.ariaPressed = String(isInRings);
    if (isInRings) this.rings = ringLayout(this.paint.cascade, this.people.radius);
    this.fitBounds();
    const started = performance.now();
    const glide = () => {
      const share = this.rings ? Math.min(1, (performance.now() - started) / GLIDE) : 1;
      const eased = share * share * (3 - 2 * share);
      this.blend = this.isInRings ? eased : 1 - eased;
      this.repaint();
      if (share < 1) requestAnimationFrame(glide);
    };
    glide();
  }

  resize() {
    const { clientWidth: width, clientHeight: height } = this.stage;
    const { size } = this.camera;
    if (!width || !height || (width === size.width && height === size.height)) return;
    this.camera.resize(width, height);
    this.measureNotes();
  }

  /** Records the box that the notes cover, so that no name is written under them. */
  measureNotes() {
    const { offsetTop: top, offsetWidth: width, offsetHeight: height } = this.notes;
    const covered = this.notes.textContent ? [{ left: 0, top, width, height }] : [];
    if (JSON.stringify(covered) === JSON.stringify(this.covered)) return;
    this.covered = covered;
    this.repaint();
  }

  repaint() {
    const { camera, layers, paint, look, scene, blend, nMoves, player } = this;
    const { view } = camera;
    if (!view) return;
    const frame = (this.frame = frameOf(this.state, { ...view, covered: this.covered }));
    const isMoving = this.isDragging || (blend > 0 && blend < 1);
    // vis-network draws a small network's links as pyvis describes them, until they change.
    const isChanged = look.hasWidths || look.hidesCrumbs || look.moved.length || this.isDragging;
    const visDraws = scene.pyvis.edges.length > 0 && frame.links === scene.links && !isChanged;
    camera.root.classList.toggle("ilp-away", !visDraws);
    layers.paintLinks(frame, visDraws ? null : this.linkStyle, nMoves, isMoving);
    layers.paintArcs(frame, [paint, player.step, nMoves, blend], isMoving);
    layers.paintNodes(frame);
    this.legend.show(legendEntries(this), this.theme);
    Object.assign(this.root.dataset, {
      nodes: this.people.names.length,
      links: frame.links.from.length,
      story: paint.cascade?.story ?? "",
      step: paint.cascade?.steps ? player.step : "",
    });
  }

  /**
   * Shows a node's tooltip and highlights its neighbours. A node of -1 clears both.
   * @param {number} node
   * @param {{ point?: Point, waits?: boolean, isTap?: boolean, repaints?: boolean }} how
   */
  pointAt(node, { point, waits = false, isTap = false, repaints = true } = {}) {
    const { frame, tooltip } = this;
    tooltip.hidden = node < 0;
    if (frame && node >= 0) {
      const category = frame.categories[frame.category[node]].label;
      const lines = tooltipLines(this.state, node, category);
      if (isTap && this.onPick) lines.push("Tap again to watch their cascade.");
      const name = element("strong", "", this.people.names[node]);
      tooltip.replaceChildren(name, ...lines.map((line) => element("div", "", line)));
      const size = { width: tooltip.offsetWidth, height: tooltip.offsetHeight };
      const { x, y } = tooltipPlace(point ?? { x: frame.x[node], y: frame.y[node] }, size, frame);
      Object.assign(tooltip.style, { left: `${x}px`, top: `${y}px` });
    }
    if (node === this.pointed) return;
    this.pointed = node;
    clearTimeout(this.hoverTimer);
    const light = () => {
      const isLit = node >= 0 && !(this.player.playing || this.paint.captions || this.blend);
      if (!isLit && !this.pointedAt) return;
      this.pointedAt = isLit ? withNeighbours(this.paint.links ?? this.scene.links, node) : null;
      if (repaints) this.repaint();
    };
    if (waits && node >= 0 && !this.pointedAt) this.hoverTimer = setTimeout(light, HOVER_DELAY);
    else light();
  }

  /**
   * Handles a click. One on a cascade's only seed replays it, and any other goes to `onPick`.
   * @param {number} node
   * @param {Point} point
   */
  pick(node, point) {
    const { paint, player } = this;
    const mark = this.frame?.marks.find(({ x, y, r }) => Math.hypot(x - point.x, y - point.y) < r);
    const picked = mark?.node ?? node;
    if (picked < 0) return mark && this.onPick?.(mark.name);
    const isOnlySeed = paint.cascade?.wave[picked] === 0 && paint.legend[CATEGORY.seed].count === 1;
    if (isOnlySeed && player.last > 0) {
      this.pointAt(-1);
      player.rest(player.last, false);
      player.play();
    } else this.onPick?.(this.people.names[picked]);
  }

  /**
   * Brings a person into sight if they are drawn, and passes the name to `onFound`. If there is
   * no `onFound`, their tooltip is shown instead.
   * @param {string} name
   */
  find(name) {
    const { people, frame } = this;
    const node = people.names.indexOf(name);
    const isShown = frame && node >= 0 && !Number.isNaN(frame.x[node]);
    if (isShown && !isInSight(frame, node)) {
      this.camera.centreOn({ x: people.x[node], y: people.y[node] });
      this.repaint();
    }
    if (this.onFound) this.onFound(name);
    else if (isShown) this.pointAt(node);
  }
}
