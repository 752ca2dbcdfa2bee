// @ts-check
// A route as the report and the page both show it: a summary, the map and the list of stops.

class RouteView {
  /** The map's size on paper, in CSS pixels, which leaves room for a few stops below it. */
  static PRINTED = { width: "660px", height: "480px" };

  constructor() {
    this.map = new TourMap(byId("map"));
    this.list = new StopList((stop) => {
      this.map.visit(stop);
      part("map", HTMLElement).scrollIntoView({ block: "nearest" });
    });
    /** @type {object | undefined} Where the map looked before it was printed. */
    this.camera = undefined;
    part("print", HTMLButtonElement).onclick = () => print();
    addEventListener("beforeprint", () => this.setPrinting(true));
    addEventListener("afterprint", () => this.setPrinting(false));
    addEventListener("resize", () => data?.map && this.map.resize());
  }

  /**
   * Takes a route, for which `draw` then chooses a view of the map.
   * @param {Route} route
   * @param {boolean} isBetter Whether it goes through the same stops as the last, so that the reader keeps their place.
   */
  show(route, isBetter) {
    adopt(route);
    part("headline", HTMLElement).textContent = route.headline;
    part("timing", HTMLElement).textContent = route.timing;
    part("caption", HTMLElement).textContent = route.map?.caption ?? "";
    part("frame", HTMLElement).hidden = !route.map;
    this.map.chosen = undefined;
    if (!isBetter) this.map.camera = undefined;
    this.list.show(isBetter);
  }

  /** @param {{ legend: string[][] }} view What one of `views` gives. */
  draw(view) {
    part("legend", HTMLElement).replaceChildren(...view.legend.map(([colour, text]) => {
      const swatch = make("i", {});
      swatch.style.background = colour;
      return make("span", {}, swatch, text);
    }));
    if (data.map) this.map.show(view);
  }

  /**
   * Paper gets every stop, and the whole map with finer pixels.
   * @param {boolean} isPrinting
   */
  setPrinting(isPrinting) {
    if (!data) return;
    if (isPrinting) this.list.showAll(); else this.list.showPage();
    if (!data.map) return;
    const { map } = this, zoomed = this.camera;
    this.camera = isPrinting && map.camera !== map.home ? map.camera : undefined;
    Object.assign(part("map", HTMLElement).style, isPrinting ? RouteView.PRINTED : { width: "", height: "" });
    leastPixelRatio = isPrinting ? 3 : 0;
    map.fit();
    if (zoomed) map.move(zoomed);
  }
}
