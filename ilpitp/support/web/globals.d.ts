// What both the dashboard and the offline pages find on the window and on elements.

export {};

declare global {
  interface Window {
    /** The parts of Plotly that are used. It is missing until its script has loaded. */
    Plotly?: {
      newPlot(id: string, data: object[], layout: object, config: object): Promise<unknown>;
      downloadImage(chart: Element, options: { format: string; filename: string }): Promise<string>;
    };
  }

  interface Element {
    /** The drawing whose root this element is. */
    drawing?: import("../../figures/drawing/web/drawing.js").Drawing;
    /** The slider whose root this element is. */
    slider?: import("../../figures/slider/web/slider.js").Slider;
  }
}
