// The charts beside the map.

/** About four round values from low to high. */
function ticks(low, high) {
  const rough = (high - low) / 4, power = 10 ** Math.floor(Math.log10(rough));
  const step = power * [1, 2, 5, 10].find((factor) => factor * power >= rough * 0.8);
  const values = Array.from({ length: 7 }, (_, index) => (Math.ceil(low / step) + index) * step);
  return values.filter((value) => value <= high + step * 1e-9);
}

/** Draws the axes of a section's chart, and returns its pen and the place of a pair of values. */
function chart(id, [x0, x1], [y0, y1], { showX = showNumber, showY = showNumber } = {}) {
  const { pen, width, height } = prepare(byId(id).querySelector("canvas"));
  const levels = ticks(y0, y1), bottom = height - 22, right = width - 20;
  const left = 10 + Math.max(0, ...levels.map((level) => pen.measureText(showY(level)).width));
  const place = (x, y) => [left + (x - x0) / (x1 - x0) * (right - left), bottom - (y - y0) / (y1 - y0) * (bottom - 10)];
  Object.assign(pen, { fillStyle: MUTED, textAlign: "right" });
  for (const level of levels) {
    strokeLine(pen, [place(x0, level), place(x1, level)], GRID, 1);
    pen.fillText(showY(level), left - 8, place(x0, level)[1] + 4);
  }
  pen.textAlign = "center";
  for (const mark of ticks(x0, x1)) pen.fillText(showX(mark), place(mark, y0)[0], height - 4);
  return { pen, place };
}

function drawProgress(snapshot) {
  const { trace, bound, length, beforeLength } = data, lengths = trace.map(([, best]) => best);
  const floor = beforeLength ? Math.min(...lengths) : bound ?? length;
  // Reading the input comes before the first tour, and can take most of the time.
  const last = Math.max(trace.at(-1)[0], ...data.ensembles.map(({ seconds }) => seconds)), span = last - trace[0][0] || 0.001;
  const start = Math.max(0, trace[0][0] - 0.05 * span), end = last + 0.05 * span;
  // The first tours are so long that they would flatten all the rest.
  const top = beforeLength ? Math.max(...lengths) : Math.min(trace[0][1], length + Math.max(0.03 * Math.abs(length), 2 * (length - floor)));
  const margin = 0.06 * (top - floor) || 0.01 * Math.abs(length) || 1;
  const { pen, place } = chart("progress", [start, end], [floor - margin, top + margin], {
    showX: (seconds) => (end < 1 ? `${showNumber(seconds * 1000)} ms` : `${showNumber(seconds)} s`),
    showY: showLevel,
  });
  const shown = trace.filter((_, at) => (trace[at + 1] ?? trace[at])[1] <= top);
  const steps = shown.flatMap(([time, best], at) => [time, shown[at + 1]?.[0] ?? end].map((x) => place(x, best)));
  strokeLine(pen, steps, BLUE, 2);
  disc(pen, ...place(...trace.at(-1)), 3.5, BLUE);
  let note = `The best tour came after ${trace.at(-1)[0].toFixed(3)} s.`;
  if (snapshot) {
    strokeLine(pen, [place(snapshot, floor - margin), place(snapshot, top + margin)], ORANGE, 1);
    note += ` Orange: the snapshot at ${snapshot.toFixed(3)} s.`;
  }
  if (beforeLength) note += ` ${beforeLength} first, so a better tour can be longer.`;
  if (bound !== null && !beforeLength) {
    pen.setLineDash([5, 4]);
    strokeLine(pen, [place(start, bound), place(end, bound)], START, 1.5);
    pen.setLineDash([]);
    note += ` Dashed: no tour is shorter than ${showLength(bound)}.`;
  }
  byId("progress").querySelector(".note").textContent = note;
}

function drawAgreement({ tours, votes, bubbleOf }) {
  const { pen, place } = chart("agreement", [0, count], [0, 1], { showX: (x) => (Number.isInteger(x) ? showNumber(x) : "") });
  const radius = Math.min(3, Math.max(0.8, 30 / Math.sqrt(count))), drawn = new Set();
  votes.forEach((agreeing, stop) => {
    const [x, y] = place(stop + 1, agreeing / tours.length), spot = Math.round(x) * 1001 + agreeing;
    if (!drawn.has(spot)) disc(pen, x, y, radius, bubbleOf[stop] ? bubbleColour(bubbleOf[stop]) : INK);
    drawn.add(spot);
  });
}

function drawReliability({ reliability }) {
  const { pen, place } = chart("reliability", [0, 1], [0, 1]);
  strokeLine(pen, [place(0, 0), place(1, 1)], FAINT, 1);
  strokeLine(pen, reliability.map(([p, q]) => place(p, q)), BLUE, 1.5);
  for (const [p, q, cities] of reliability) disc(pen, ...place(p, q), 2.5 + 5 * Math.sqrt(cities / count), BLUE);
}
