// The map, with pan and zoom.

class TourMap {
  constructor(canvas) {
    this.canvas = canvas;
    this.still = document.createElement("canvas");
    this.listen();
  }

  show(view) {
    this.view = view;
    if (this.camera) this.paint(); else this.fit();
  }

  fit() {
    const [width, height] = data.map.size, { clientWidth, clientHeight } = this.canvas;
    const scale = this.fitted = Math.min(clientWidth / width, clientHeight / height);
    this.home = this.camera = { scale, x: (clientWidth - width * scale) / 2, y: (clientHeight - height * scale) / 2 };
    this.paint();
  }

  /** A phone changes the height whenever its address bar slides, which must not undo a zoom. */
  resize() {
    if (this.camera === this.home) this.fit(); else this.paint();
  }

  /** Centres on a stop, near enough to tell it from its neighbours. */
  visit(stop) {
    const scale = Math.max(this.camera.scale, this.fitted * Math.sqrt(count / 100));
    const [x, y] = data.map.points.slice(2 * stop, 2 * stop + 2);
    this.camera = { scale, x: this.canvas.clientWidth / 2 - x * scale, y: this.canvas.clientHeight / 2 - y * scale };
    this.chosen = stop;
    this.paint();
  }

  zoom(factor, atX = this.canvas.clientWidth / 2, atY = this.canvas.clientHeight / 2) {
    const { scale, x, y } = this.camera;
    const by = Math.min(Math.max(scale * factor, this.fitted / 2), 1e4) / scale;
    this.move({ scale: scale * by, x: atX + (x - atX) * by, y: atY + (y - atY) * by });
  }

  pan(right, down) {
    this.move({ ...this.camera, x: this.camera.x + right, y: this.camera.y + down });
  }

  /** A crowded picture takes many frames to paint, so its last painting moves until the hand rests. */
  move(camera) {
    this.camera = camera;
    const isCrowded = this.strokes > 4000;
    cancelAnimationFrame(this.frame);
    clearTimeout(this.rest);
    this.frame = requestAnimationFrame(() => (isCrowded ? this.present() : this.paint()));
    if (isCrowded) this.rest = setTimeout(() => this.paint(), 200);
  }

  present() {
    const { pen, width, height } = prepare(this.canvas), { camera, painted } = this;
    const by = camera.scale / painted.scale;
    pen.drawImage(this.still, camera.x - painted.x * by, camera.y - painted.y * by, width * by, height * by);
  }

  paint() {
    const { pen, width, height } = prepare(this.still, this.canvas);
    const { scale, x, y } = this.painted = this.camera, { points, size, graticule, unvisited, ink } = data.map;
    const screen = (list, at) => [x + list[2 * at] * scale, y + list[2 * at + 1] * scale];
    const spacing = scale * Math.sqrt(size[0] * size[1] / count);
    pen.fillStyle = "#fff";
    pen.fillRect(0, 0, width, height);
    for (const line of graticule) {
      strokeLine(pen, Array.from({ length: line.length / 2 }, (_, at) => screen(line, at)), GRID, 1);
    }
    const side = Math.min(1 + scale * Math.sqrt(size[0] * size[1] / (count + unvisited.length / 2)) / 15, 6);
    for (let at = 0; 2 * at < unvisited.length; at++) {
      const [left, top] = screen(unvisited, at);
      if (left > 0 && left < width && top > 0 && top < height) disc(pen, left, top, side / 2, FAINT);
    }
    this.paintEdges(pen, width, height, Math.min(0.36 * spacing, 1 + spacing / 60, 2), spacing > 9);
    this.strokes += unvisited.length / 2;

    for (const row of lateRows) disc(pen, ...screen(points, row % count), row % count ? Math.min(3 + spacing / 20, 9) : 12, LATE);

    const visible = [];
    for (let stop = 0; spacing > 9 && stop < count; stop++) {
      const [left, top] = screen(points, stop);
      if (left > 0 && left < width && top > 0 && top < height) visible.push([stop, left, top]);
    }
    for (const [stop, left, top] of visible) disc(pen, left, top, Math.min(1 + spacing / 35, 3.5), this.view.dot(stop));
    const signs = new Signs(pen, width, height), { directed } = this.view, end = ink.at(-1) ?? count - 1;
    const isNumbered = directed && spacing > 9;
    signs.scaleBar(scale);
    for (const [stop, colour] of [[data.closed ? undefined : end, END], [0, START], [this.chosen, ORANGE]]) {
      if (stop === undefined) continue;
      disc(pen, ...screen(points, stop), 8, "#fff");
      disc(pen, ...screen(points, stop), 6, colour);
      if (isNumbered && stop < count) signs.badge([stop, ...screen(points, stop)], colour, true);
    }
    if (isNumbered) signs.badges(visible);
    signs.lines(this.segments, directed ?? []);
    signs.names(visible, this.chosen);
    this.canvas.classList.toggle("whole", this.camera === this.home);
    this.present();
  }

  paintEdges(pen, width, height, lineWidth, hasSigns) {
    const { scale, x, y } = this.camera, { points, wrap } = data.map;
    this.strokes = 0;
    this.segments = [];
    const segment = (colour, x1, y1, x2, y2) => {
      if (Math.max(x1, x2) < 0 || Math.min(x1, x2) > width || Math.max(y1, y2) < 0 || Math.min(y1, y2) > height) return;
      pen.moveTo(x1, y1);
      pen.lineTo(x2, y2);
      if (hasSigns && colour !== ROAD) this.segments.push([colour, x1, y1, x2, y2]);
      // Many short paths are rasterised far sooner than one long one.
      if (++this.strokes % 100 === 0) { pen.stroke(); pen.beginPath(); }
    };
    for (const [strokeStyle, edges] of this.view.layers) {
      Object.assign(pen, { strokeStyle, lineWidth, lineCap: lineWidth > 1 ? "round" : "butt" });
      pen.beginPath();
      for (let at = 0; at < edges.length; at += 2) {
        const a = 2 * edges[at], b = 2 * edges[at + 1], across = points[b] - points[a];
        const x1 = x + points[a] * scale, y1 = y + points[a + 1] * scale;
        const x2 = x + points[b] * scale, y2 = y + points[b + 1] * scale;
        // A leg goes the short way round the Earth: out at one side, and in at the other.
        const shift = wrap && Math.abs(across) > wrap / 2 ? Math.sign(across) * wrap * scale : 0;
        segment(strokeStyle, x1, y1, x2 - shift, y2);
        if (shift) segment(strokeStyle, x1 + shift, y1, x2, y2);
      }
      pen.stroke();
    }
  }

  listen() {
    const { canvas } = this, fingers = new Map();
    canvas.onpointerdown = (event) => {
      canvas.setPointerCapture(event.pointerId);
      fingers.set(event.pointerId, [event.offsetX, event.offsetY]);
    };
    canvas.onpointerup = canvas.onpointercancel = (event) => fingers.delete(event.pointerId);
    canvas.onpointermove = ({ pointerId, offsetX, offsetY }) => {
      const before = fingers.get(pointerId), other = [...fingers].find(([id]) => id !== pointerId)?.[1];
      if (!before) return;
      fingers.set(pointerId, [offsetX, offsetY]);
      this.pan((offsetX - before[0]) / fingers.size, (offsetY - before[1]) / fingers.size);
      if (!other) return;
      const apart = ([x, y]) => Math.max(1, Math.hypot(x - other[0], y - other[1]));
      this.zoom(apart([offsetX, offsetY]) / apart(before), (offsetX + other[0]) / 2, (offsetY + other[1]) / 2);
    };
    canvas.addEventListener("wheel", (event) => {
      event.preventDefault();
      this.zoom(Math.exp(-event.deltaY * (event.deltaMode ? 0.05 : 0.002)), event.offsetX, event.offsetY);
    }, { passive: false });
    canvas.ondblclick = (event) => this.zoom(2, event.offsetX, event.offsetY);
    canvas.onkeydown = (event) => {
      const step = { ArrowLeft: [60, 0], ArrowRight: [-60, 0], ArrowUp: [0, 60], ArrowDown: [0, -60] }[event.key];
      const factor = { "+": 1.5, "=": 1.5, "-": 1 / 1.5 }[event.key];
      if (event.ctrlKey || event.metaKey || event.altKey || !(step || factor)) return;
      event.preventDefault();
      if (step) this.pan(...step); else this.zoom(factor);
    };
    byId("zoom-in").onclick = () => this.zoom(2);
    byId("zoom-out").onclick = () => this.zoom(0.5);
    byId("zoom-fit").onclick = () => this.fit();
  }
}
