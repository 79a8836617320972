// The parts of vis-network that the drawing uses. There is no vis-network.js in this folder:
// support/modules.py makes that module from the bundle that pyvis ships.

export interface Point {
  x: number;
  y: number;
}

export class Network {
  constructor(container: HTMLElement, data: { nodes: object[]; edges: object[] }, options: object);
  canvasToDOM(point: Point): Point;
  destroy(): void;
  getScale(): number;
  getViewPosition(): Point;
  moveTo(view: { position?: Point; scale?: number }): void;
  on(event: "afterDrawing" | "dragging" | "zoom", listener: () => void): void;
  setSize(width: string, height: string): void;
}
