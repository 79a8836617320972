// @ts-nocheck
// Saves what a drawing shows, as a PNG or an SVG. painter.js draws both: one on a canvas's
// 2D context, which it calls a pen, and the other on an SvgPen.

import { legendEntries } from "./categories.js";
import { element, iconButton } from "./elements.js";
import { paintArrowhead, paintBand, paintFrame, paintSymbol, paintText } from "./painter.js";

/** The methods of a canvas's 2D context that the painter uses, written out as SVG. */
class SvgPen {
  constructor(width, height) {
    this.sheet = svgElement("svg", { width, height, viewBox: `0 0 ${width} ${height}` });
    this.ruler = element("canvas", "").getContext("2d");
    this.globalAlpha = 1;
  }

  beginPath() {
    this.path = "";
  }

  moveTo(x, y) {
    this.path += `M${x.toFixed(1)} ${y.toFixed(1)}`;
  }

  lineTo(x, y) {
    this.path += `${this.path ? "L" : "M"}${x.toFixed(1)} ${y.toFixed(1)}`;
  }

  closePath() {
    this.path += "Z";
  }

  rect(x, y, width, height) {
    this.moveTo(x, y);
    this.path += `h${width.toFixed(1)}v${height.toFixed(1)}h${-width.toFixed(1)}Z`;
  }

  /** Always a whole circle. */
  arc(x, y, radius) {
    const r = Number(radius.toFixed(2));
    this.moveTo(x - r, y);
    this.path += `a${r} ${r} 0 0 0 ${2 * r} 0a${r} ${r} 0 0 0 ${-2 * r} 0Z`;
  }

  fill() {
    this.add("path", { d: this.path, ...this.ink("fill", this.fillStyle) });
  }

  stroke() {
    this.add("path", { d: this.path, ...this.outline() });
  }

  fillText(text, x, y) {
    this.write(text, x, y, this.ink("fill", this.fillStyle));
  }

  strokeText(text, x, y) {
    this.write(text, x, y, { ...this.outline(), "stroke-linejoin": "round" });
  }

  measureText(text) {
    this.ruler.font = this.font;
    return this.ruler.measureText(text);
  }

  outline() {
    return {
      fill: "none",
      "stroke-width": this.lineWidth,
      ...this.ink("stroke", this.strokeStyle),
    };
  }

  /** Not every drawing program reads rgba(), so the opacity becomes an attribute. */
  ink(part, color) {
    const [, rgb, alpha = 1] = color.match(/^rgba\((.*),(.*)\)$/) ?? [];
    const opacity = alpha * this.globalAlpha;
    return { [part]: rgb ? `rgb(${rgb})` : color, ...(opacity < 1 && { opacity }) };
  }

  write(text, x, y, look) {
    const [, weight = 400, size, family] = this.font.match(/^(\d+ )?([\d.]+)px (.*)$/);
    this.add("text", {
      x: x.toFixed(1),
      y: (y + 0.35 * size).toFixed(1),
      "font-weight": Number(weight),
      "font-size": size,
      "font-family": family,
      "text-anchor": this.textAlign === "center" ? "middle" : "start",
      ...look,
    }).textContent = text.replace(/\p{Cc}/gu, " "); // XML cannot hold control characters.
  }

  add(tag, attributes) {
    return this.sheet.appendChild(svgElement(tag, attributes));
  }
}

function svgElement(tag, attributes) {
  const made = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, value);
  return made;
}

/** The legend's entries, each with its place in as many rows as they need. */
function placedLegend({ theme, width }, entries) {
  const ruler = element("canvas", "").getContext("2d");
  ruler.font = `12px ${theme.font}`;
  let [left, row] = [16, 0];
  return entries.map((entry) => {
    const length = ruler.measureText(entry.text).width + 28;
    if (left + length > width && left > 16) [left, row] = [16, row + 1];
    left += length;
    return { ...entry, left: left - length, row };
  });
}

function paintLinks(pen, { scene, frame: { x, y, r, scale } }) {
  const { width, color } = scene.options.edges;
  pen.lineWidth = Math.max(0.5, width * scale);
  pen.strokeStyle = pen.fillStyle = color.color;
  for (const { from, to, arrows = "" } of scene.edges) {
    pen.beginPath();
    pen.moveTo(x[from], y[from]);
    pen.lineTo(x[to], y[to]);
    pen.stroke();
    if (arrows.includes("to")) paintArrowhead(pen, { x, y, r }, from, to, 1);
    if (arrows.includes("from")) paintArrowhead(pen, { x, y, r }, to, from, 1);
  }
}

/** What is in view, with the legend and the wave under it. */
function paintSheet(drawing, newPen) {
  const { width, height, theme } = drawing.frame;
  const entries = placedLegend(drawing.frame, legendEntries(drawing));
  const bottom = height + 20 * (entries.at(-1).row + 1) + 28;
  const pen = newPen(width, bottom);
  paintBand(pen, theme.paper, 0, width, bottom);
  if (!drawing.camera.inRings) paintLinks(pen, drawing);
  paintFrame(pen, drawing.frame);
  paintBand(pen, theme.paper, height, width, bottom);
  pen.font = `12px ${theme.font}`;
  pen.textAlign = "left";
  for (const entry of entries) {
    const y = height + 14 + 20 * entry.row;
    paintSymbol(pen, entry, entry.left, y, 5, theme);
    paintText(pen, entry.text, entry.left + 11, y, theme);
  }
  if (drawing.paint.cascade?.steps) {
    paintText(pen, drawing.player.status.textContent, 11, bottom - 14, theme);
  }
  return pen;
}

const PICTURES = {
  png(drawing) {
    const doubled = (width, height) => {
      const size = { width: 2 * width, height: 2 * height };
      const pen = Object.assign(element("canvas", ""), size).getContext("2d");
      pen.scale(2, 2);
      return pen;
    };
    return paintSheet(drawing, doubled).canvas.toDataURL();
  },
  svg(drawing) {
    const { sheet } = paintSheet(drawing, (width, height) => new SvgPen(width, height));
    const text = new XMLSerializer().serializeToString(sheet);
    return URL.createObjectURL(new Blob([text], { type: "image/svg+xml" }));
  },
};

export function savingMenu(drawing) {
  const root = element("div", "ilp-dropdown");
  const menu = Object.assign(element("div", "ilp-menu"), { hidden: true });
  for (const [format, picture] of Object.entries(PICTURES)) {
    const button = element("button", "", `Save as ${format.toUpperCase()}`);
    button.onpointerdown = (event) => event.preventDefault(); // Safari would shut the menu first.
    button.onclick = () => {
      menu.hidden = true;
      const link = { download: `network.${format}`, href: picture(drawing) };
      Object.assign(element("a", ""), link).click();
    };
    menu.append(button);
  }
  root.append(
    iconButton("save", "Save a picture", () => (menu.hidden = !menu.hidden)),
    menu,
  );
  root.addEventListener(
    "focusout",
    (event) => (menu.hidden ||= !root.contains(event.relatedTarget)),
  );
  return root;
}
