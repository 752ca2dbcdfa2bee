// What each view makes of the data.

const byId = (id) => document.getElementById(id);

const INK = "#1b2733", MUTED = "#5a6979", GRID = "#e3e8ee", FAINT = "#aab4c0", ROAD = "#d3dae3";
const BLUE = "#2563b8", ORANGE = "#d9660b", START = "#12905a", END = "#d1452e", LATE = "#f783ac";
const BUBBLE_COLOURS = ["#d9660b", "#1f9e89", "#a445c4", "#d6336c", "#2f8fe0", "#9a9a10", "#8a5a34"];
const AGREEMENT_COLOURS = ["#7a0f3d", "#d1452e", "#eb9a1c", "#58b0a5", FAINT];

const nameOf = (stop) => data.labels?.[stop] || String(data.numbers[stop]);
const counted = (number, one, many) => `${number.toLocaleString("en")} ${number === 1 ? one : many}`;
const bubbleColour = (bubble) => BUBBLE_COLOURS[bubble % BUBBLE_COLOURS.length];

const WHOLE = new Intl.NumberFormat("en", { maximumFractionDigits: 0 }), SIX_DIGITS = new Intl.NumberFormat("en", { maximumSignificantDigits: 6 });

function showNumber(value) {
  const size = Math.abs(value);
  if (size >= 1e15 || (size > 0 && size < 1e-4)) return value.toExponential(4);
  return (size >= 1e5 ? WHOLE : SIX_DIGITS).format(value);
}

/** Visits each edge of a tour, which is given as the ends of its stretches of consecutive stops. */
function forEachEdge(stretches, visit) {
  for (let at = 0; at < stretches.length; at += 2) {
    const first = stretches[at], last = stretches[at + 1], step = Math.sign(last - first);
    if (at > 0) visit(stretches[at - 1], first);
    for (let stop = first; stop !== last; stop += step) visit(stop, stop + step);
  }
  if (data.closed && count > 1) visit(stretches.at(-1), stretches[0]);
}

/** Returns a test of whether the tour has an edge. */
function holder(stretches) {
  const next = new Int32Array(count).fill(-1);
  forEachEdge(stretches, (a, b) => { next[a] = b; });
  return (a, b) => next[a] === b || (data.symmetric && next[b] === a);
}

/** Edges by colour, each a flat list of pairs of stops. Earlier colours lie underneath. */
class Layers extends Map {
  constructor(colours) { super(colours.map((colour) => [colour, []])); }
  add(colour, a, b) { this.get(colour).push(a, b); }
  /** Adds lines, each given as the first and the last of a run of the map's points. */
  addRuns(colour, runs) {
    for (let at = 0; at < runs.length; at += 2) {
      for (let point = runs[at]; point < runs[at + 1]; point++) this.add(colour, point, point + 1);
    }
  }
}

/** Each view gives its layers, a colour for each city, and a legend of [colour, text]. A route also says which colours get arrows. */
const views = {
  tour() {
    const { roads = [], ink = [], travel, unvisited = [] } = data.map ?? {};
    const colour = ink.length ? ORANGE : count > 5000 ? INK : BLUE, layers = new Layers([ROAD, colour, INK]);
    layers.addRuns(ROAD, roads);
    layers.addRuns(INK, ink);
    if (travel) layers.addRuns(colour, travel); else forEachEdge([0, count - 1], (a, b) => layers.add(colour, a, b));
    const legend = [[START, `Start: ${titleOf(0)}`]];
    if (!data.closed) legend.push([END, `End: ${titleOf(count - 1)}`]);
    if (unvisited.length) legend.push([FAINT, "Not a stop"]);
    return { layers, legend, dot: () => INK, directed: [colour, INK] };
  },

  bubbles({ tours, bubbleOf, bubbles }) {
    const layers = new Layers([INK, ...BUBBLE_COLOURS]), seen = new Set();
    tours.forEach((tour, index) => forEachEdge(tour, (a, b) => {
      if (!bubbleOf[a] || !bubbleOf[b]) return index === 0 && layers.add(INK, a, b);
      const key = Math.min(a, b) * count + Math.max(a, b);
      if (!seen.has(key)) layers.add(bubbleColour(bubbleOf[a]), a, b);
      seen.add(key);
    }));
    const backbone = bubbleOf.filter((bubble) => !bubble).length;
    const legend = [
      [INK, `Backbone: all ${tours.length} tours agree on ${counted(backbone, "city", "cities")} (${Math.floor(100 * backbone / count)}%)`],
      [`conic-gradient(${BUBBLE_COLOURS})`, `${counted(bubbles, "bubble", "bubbles")}, where they differ`],
    ];
    return { layers, legend, dot: (stop) => (bubbleOf[stop] ? bubbleColour(bubbleOf[stop]) : INK) };
  },

  agreement({ tours, votes }) {
    const colourOf = (agreeing) => AGREEMENT_COLOURS[Math.floor(4 * agreeing / tours.length)];
    const layers = new Layers([...AGREEMENT_COLOURS].reverse());
    forEachEdge([0, count - 1], (a, b) => layers.add(colourOf(Math.max(votes[a], votes[b])), a, b));
    const levels = ["Under 25% of the tours agree", "Under 50%", "Under 75%", "Under 100%", "All"];
    const legend = levels.map((text, level) => [AGREEMENT_COLOURS[level], text]);
    return { layers, legend, dot: (stop) => colourOf(votes[stop]) };
  },

  compare({ tours }, [first, second]) {
    const layers = new Layers([FAINT, ORANGE, BLUE]);
    const inFirst = holder(tours[first]), inSecond = holder(tours[second]);
    forEachEdge(tours[first], (a, b) => layers.add(inSecond(a, b) ? FAINT : ORANGE, a, b));
    forEachEdge(tours[second], (a, b) => inFirst(a, b) || layers.add(BLUE, a, b));
    const entry = (colour, where) => [colour, `${counted(layers.get(colour).length / 2, "edge", "edges")} ${where}`];
    const legend = [entry(FAINT, "in both"), entry(ORANGE, `only in tour ${first + 1}`), entry(BLUE, `only in tour ${second + 1}`)];
    return { layers, legend, dot: () => MUTED };
  },
};

let leastPixelRatio = 0;

/** Clears a canvas, and matches it to its box and the screen's pixels. The pen counts CSS pixels. */
function prepare(canvas, box = canvas) {
  const width = box.clientWidth, height = box.clientHeight, pen = canvas.getContext("2d");
  const ratio = Math.max(devicePixelRatio, leastPixelRatio);
  const [across, down] = [width, height].map((side) => Math.max(1, Math.round(side * ratio)));
  if (canvas.width !== across || canvas.height !== down) Object.assign(canvas, { width: across, height: down });
  pen.setTransform(ratio, 0, 0, ratio, 0, 0);
  pen.clearRect(0, 0, width, height);
  pen.font = "12px system-ui, sans-serif";
  return { pen, width, height };
}

function disc(pen, x, y, radius, colour) {
  pen.fillStyle = colour;
  pen.beginPath();
  pen.arc(x, y, radius, 0, 2 * Math.PI);
  pen.fill();
}

function strokeLine(pen, points, colour, width) {
  Object.assign(pen, { strokeStyle: colour, lineWidth: width });
  pen.beginPath();
  for (const [x, y] of points) pen.lineTo(x, y);
  pen.stroke();
}
