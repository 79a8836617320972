// One network on screen. vis-network holds the nodes, links and camera; a "paint" from
// paint.py says how the nodes look, and can be swapped without moving anything.

const IS_TOUCH = matchMedia("(pointer: coarse)");
const CATEGORY = { seed: 0, fresh: 1, reached: 2, heldOut: 3, untouched: 4 }; // A cascade's legend.
const UNSEEN = { shape: "circle", color: "transparent" };

function legendEntry(category, theme) {
  const mark = Object.assign(element("canvas", ""), { width: 32, height: 32 });
  const pen = mark.getContext("2d");
  pen.scale(2, 2);
  paintMark(pen, category, 8, 8, 5, theme);
  const entry = element("span", "");
  entry.append(mark, element("span", ""));
  return entry;
}

class Drawing {
  constructor(scene) {
    this.scene = scene;
    this.player = new Player(
      () => this.repaint(),
      () => this.setRings(!this.inRings),
    );
    this.buildElements();
    this.onPick = null;
    this.preview = null;
    this.inRings = false;
    this.blend = 0; // From the network's layout, 0, to the rings, 1.
    new ResizeObserver(() => this.resize()).observe(this.stage);
  }

  buildElements() {
    this.links = element("div", "ilp-links");
    this.canvas = element("canvas", "ilp-nodes");
    this.canvas.setAttribute("role", "img");
    this.tooltip = Object.assign(element("div", "ilp-tooltip"), { hidden: true });
    this.legend = element("div", "ilp-legend");
    const zoom = (factor) => {
      this.vis.moveTo({ scale: this.vis.getScale() * factor });
      this.setMoved(true);
    };
    this.finder = new Finder(this.scene);
    this.colours = Object.assign(element("select", ""), { hidden: true, title: "Colour by" });
    this.colours.setAttribute("aria-label", "Colour by");
    const tools = element("div", "ilp-tools");
    tools.append(
      this.colours,
      this.finder.root,
      iconButton("zoomIn", "Zoom in", () => zoom(1.5)),
      iconButton("zoomOut", "Zoom out", () => zoom(1 / 1.5)),
      iconButton("fit", "Fit to view", () => this.fit()),
      savingMenu(this),
    );
    const head = element("div", "ilp-head");
    head.append(this.legend, tools);
    this.stage = element("div", "ilp-stage");
    this.stage.append(this.links, this.canvas, this.tooltip);
    this.stage.onpointermove = (event) => this.hover(event);
    this.stage.onpointerleave = (event) => (this.tooltip.hidden ||= event.pointerType !== "touch");
    this.stage.onclick = (event) => event.target === this.stage && this.tap(event);
    this.hint = element("div", "ilp-hint");
    this.root = element("div", "ilp-drawing");
    this.root.append(head, this.stage, this.player.root, this.hint);
    this.root.drawing = this;
  }

  /** Put the drawing into a page, or leave it there, and give it a new look. */
  show(parent, paint, height) {
    this.root.style.height = `clamp(380px, ${height / 8.6}vh, ${height}px)`; // Less on a low screen.
    if (this.root.parentNode !== parent) parent.replaceChildren(this.root);
    const style = getComputedStyle(this.root);
    this.theme = { ink: style.color, paper: style.backgroundColor, font: style.fontFamily };
    const [before, now] = [this.painted, JSON.stringify(paint)];
    const isNew = now !== before;
    this.painted = now;
    this.marked = null;
    if (isNew) this.adopt(paint);
    this.resize();
    if (!isNew) this.repaint();
  }

  /** Offer other ways to colour the nodes, or none. */
  offerColours(titles, chosen, onChoice) {
    this.colours.hidden = titles.length < 2;
    if (JSON.stringify(titles) !== this.offered) {
      this.offered = JSON.stringify(titles);
      this.colours.replaceChildren(...titles.map((title) => element("option", "", title)));
    }
    this.colours.selectedIndex = chosen;
    this.colours.onchange = () => onChoice(this.colours.selectedIndex);
  }

  /** Show other categories, one digit for each of the scene's nodes, in place of the paint's; or null. */
  showPreview(preview) {
    if (preview === this.preview) return;
    this.preview = preview;
    this.root.classList.toggle("ilp-previewing", Boolean(preview));
    if (preview && this.player.playing) this.player.rest(this.player.last, false);
    if (preview && this.inRings) this.setRings(false);
    this.repaint();
  }

  adopt(paint) {
    const story = this.paint?.cascade?.story;
    const { scene } = this;
    const { cascade, guests } = paint;
    this.paint = paint;
    this.names = scene.names.concat(guests.names);
    this.labels = scene.labels.concat(guests.labels);
    this.degree = scene.degree.concat(guests.degree);
    const typical = scene.nodes.reduce((sum, node) => sum + node.size, 0) / scene.nodes.length;
    this.radius = scene.nodes.map((node) => node.size).concat(guests.x.map(() => typical));
    this.home = {
      x: scene.nodes.map((node) => node.x).concat(guests.x),
      y: scene.nodes.map((node) => node.y).concat(guests.y),
    };
    const rank = (node) =>
      (paint.legend[paint.category[node]].shape === "star" ? 1e12 : 0) + this.degree[node];
    this.byImportance = [...this.names.keys()].sort((a, b) => rank(b) - rank(a));
    this.rings = null;
    this.tooltip.hidden = true;
    this.canvas.setAttribute("aria-label", paint.description);
    this.player.root.hidden = !cascade?.steps;
    this.hint.hidden = !this.player.root.hidden;
    this.hint.textContent = IS_TOUCH.matches
      ? paint.hint
          .replace("Click", "Tap")
          .replace("Hover", "Tap")
          .replace(/ Scroll.*/, "")
      : paint.hint;
    if (cascade?.steps) return this.player.load(cascade.steps, cascade.story !== story);
    if (this.player.playing) this.player.rest(0, false);
    if (this.inRings) this.setRings(false);
    this.repaint();
  }

  writeLegend() {
    const entries = this.legendEntries();
    const marks = entries.map(({ shape, color }) => shape + color).join();
    if (marks !== this.marked) {
      this.marked = marks;
      this.legend.replaceChildren(...entries.map((category) => legendEntry(category, this.theme)));
    }
    entries.forEach(({ text }, index) => {
      const words = this.legend.children[index].lastChild;
      if (words.textContent !== text) words.textContent = text;
    });
  }

  /** The categories that anyone is of. In mid-play only the count so far is known. */
  legendEntries() {
    const { cascade, focus } = this.paint;
    const { legend } = this.preview ?? focus ?? this.paint;
    const isMidway = cascade?.steps && !this.player.finished && !focus;
    return legend.flatMap((category, index) => {
      let { count } = category;
      if (count === 0 || (count === null && !isMidway)) return [];
      if (isMidway && index !== CATEGORY.seed) {
        count = index === CATEGORY.reached ? cascade.steps[this.player.step].reach : null;
      }
      const isBare = count === null || (category.shape === "star" && count === 1);
      return { ...category, text: isBare ? category.label : `${category.label} (${number(count)})` };
    });
  }

  resize() {
    const { clientWidth: width, clientHeight: height } = this.stage;
    if (!width || !height || (width === this.width && height === this.height)) return;
    Object.assign(this, { width, height });
    this.canvas.width = width * devicePixelRatio;
    this.canvas.height = height * devicePixelRatio;
    if (!this.vis) this.startVis();
    const camera = { position: this.vis.getViewPosition(), scale: this.vis.getScale() };
    this.vis.setSize(`${width}px`, `${height}px`);
    if (this.moved) this.vis.moveTo(camera);
    else this.fit();
  }

  startVis() {
    const { nodes, edges, options } = this.scene;
    this.vis = new vis.Network(this.links, { nodes, edges }, options);
    this.vis.on("afterDrawing", () => this.repaint());
    this.vis.on("click", ({ pointer }) => this.pick(this.nodeAt(pointer.DOM.x, pointer.DOM.y)));
    for (const gesture of ["zoom", "dragging"]) this.vis.on(gesture, () => this.setMoved(true));
    this.links.firstChild.setAttribute(
      "aria-label",
      "Network view: arrow keys pan, plus and minus zoom",
    );
  }

  fit() {
    const span = (axis) => {
      const low = Math.min(...this.scene.nodes.map((node) => node[axis] - 1.5 * node.size));
      const high = Math.max(...this.scene.nodes.map((node) => node[axis] + 1.5 * node.size));
      return this.inRings
        ? { middle: 0, size: 790 }
        : { middle: (low + high) / 2, size: high - low };
    };
    const [across, down] = [span("x"), span("y")];
    this.fitScale = Math.min((this.width - 24) / across.size, (this.height - 44) / down.size);
    this.setMoved(false);
    this.vis.moveTo({
      position: { x: across.middle, y: down.middle + 6 / this.fitScale },
      scale: this.fitScale,
    });
  }

  /** A finger scrolls the page, and pans the drawing only while that is zoomed. */
  setMoved(moved) {
    this.moved = moved;
    this.stage.classList.toggle("ilp-moved", moved);
  }

  setRings(inRings) {
    this.inRings = inRings;
    this.player.rings.setAttribute("aria-pressed", inRings);
    this.links.classList.toggle("ilp-away", inRings);
    if (!this.moved) this.fit();
    const started = performance.now();
    const glide = () => {
      const share = this.paint.cascade?.steps
        ? Math.min(1, (performance.now() - started) / 450)
        : 1;
      const eased = share * share * (3 - 2 * share);
      this.blend = this.inRings ? eased : 1 - eased;
      this.repaint();
      if (share < 1) requestAnimationFrame(glide);
    };
    glide();
  }

  /** Each node's entry in the legend at this moment of the playback. */
  currentCategories() {
    const { legend, category, cascade } = this.paint;
    if (this.preview) {
      const { categories, legend: others } = this.preview;
      const ofGuest = (node) => (legend[category[node]].shape === "star" ? others[CATEGORY.seed] : UNSEEN);
      return category.map((_, node) => others[categories[node]] ?? ofGuest(node));
    }
    if (!cascade?.steps || this.player.finished) return category.map((index) => legend[index]);
    return cascade.step.map((step) => {
      if (step < 0 || step > this.player.step) return legend[CATEGORY.untouched];
      return legend[step === 0 ? CATEGORY.seed : step === this.player.step ? CATEGORY.fresh : CATEGORY.reached];
    });
  }

  /** Everything that the painter needs, in pixels. */
  currentFrame() {
    const { cascade, legend, captions } = this.paint;
    const focus = this.preview ? null : this.paint.focus;
    const { width, height, home, blend } = this;
    const scale = this.vis.getScale();
    const origin = this.vis.canvasToDOM({ x: 0, y: 0 });
    const rings = blend > 0 ? (this.rings ??= ringLayout(cascade, this.radius)) : null;
    const place = (axis) => {
      const [start, ringed] = [origin[axis], rings?.[axis]];
      return home[axis].map(
        (at, node) => start + scale * (ringed ? at + blend * (ringed[node] - at) : at),
      );
    };
    const [x, y, categories] = [place("x"), place("y"), this.currentCategories()];

    // In a crowd nodes grow more slowly than the zoom, so that zooming in opens gaps.
    const zoom = Math.max(1, scale / this.fitScale);
    const swell =
      scale * (this.scene.small ? 1 : zoom ** -0.35) * (rings ? 1 + blend * (rings.shrink - 1) : 1);
    const r = this.radius.map((size, node) =>
      Math.max(categories[node].shape === "star" ? 8 : 1.2, size * swell),
    );

    const arcs = [];
    (this.preview ? null : cascade)?.by.forEach((from, to) => {
      const fresh = categories[to] === legend[CATEGORY.fresh];
      if (from < 0 || !(fresh || categories[to] === legend[CATEGORY.reached])) return;
      arcs.push({
        from,
        to,
        fresh,
        color: categories[to].color,
        grown: fresh && cascade.steps ? this.player.grown : 1,
      });
    });
    const shows = (node) =>
      x[node] > -r[node] &&
      x[node] < width + r[node] &&
      y[node] > -r[node] &&
      y[node] < height + r[node];
    const nameLimit = this.scene.small
      ? this.names.length > 40
        ? Math.round(28 * zoom ** 2)
        : 40
      : Math.min(120, Math.round(9 * zoom ** 1.3));
    const guides = blend === 1 ? rings.guides : [];
    const { labels: names, byImportance, theme } = this;
    return {
      x,
      y,
      r,
      categories,
      arcs,
      guides,
      origin,
      scale,
      shows,
      names,
      captions,
      focus,
      speck: this.preview ? 2.5 / devicePixelRatio : 0,
      byImportance,
      nameLimit,
      theme,
      width,
      height,
    };
  }

  repaint() {
    if (!this.vis || !this.fitScale) return;
    this.frame = this.currentFrame();
    const pen = this.canvas.getContext("2d");
    const ratio = this.canvas.width / this.width;
    pen.setTransform(ratio, 0, 0, ratio, 0, 0);
    pen.clearRect(0, 0, this.width, this.height);
    paintFrame(pen, this.frame);
    this.writeLegend();
    const { cascade } = this.paint;
    Object.assign(this.root.dataset, {
      nodes: this.names.length,
      story: cascade?.story ?? "",
      step: cascade?.steps ? this.player.step : "",
    });
  }

  nodeAt(px, py) {
    const { x, y, r } = this.frame;
    let [nearest, least] = [-1, 6];
    for (let node = 0; node < r.length; node++) {
      const gap = Math.hypot(x[node] - px, y[node] - py) - r[node];
      if (gap < least) [nearest, least] = [node, gap];
    }
    return nearest;
  }

  hover(event) {
    const box = this.stage.getBoundingClientRect();
    const [px, py] = [event.clientX - box.left, event.clientY - box.top];
    const node = event.buttons || !this.frame || this.preview ? -1 : this.nodeAt(px, py);
    this.stage.style.cursor = node >= 0 && this.onPick ? "pointer" : "grab";
    this.tooltip.hidden = node < 0;
    if (node < 0) return;
    this.tooltip.replaceChildren(...tooltipRows(this.paint, this.names, this.degree, node));
    const { offsetWidth, offsetHeight } = this.tooltip;
    this.tooltip.style.left = `${Math.max(0, px + offsetWidth + 16 > box.width ? px - offsetWidth - 12 : px + 14)}px`;
    this.tooltip.style.top = `${Math.max(0, py + offsetHeight + 16 > box.height ? py - offsetHeight - 12 : py + 14)}px`;
  }

  tap(event) {
    this.hover(event);
    this.pick(this.nodeAt(event.offsetX, event.offsetY));
  }

  pick(node) {
    if (node < 0) return;
    const { cascade } = this.paint;
    const isOnlySeed =
      cascade?.steps && cascade.wave[node] === 0 && this.paint.legend[CATEGORY.seed].count === 1;
    if (isOnlySeed && this.player.last > 0) {
      this.player.rest(this.player.last, false);
      this.player.play();
    } else this.onPick?.(this.names[node]);
  }
}
