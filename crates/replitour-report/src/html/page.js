// Ties the controls to the views.

const route = new RouteView();
route.show(JSON.parse(byId("data").textContent), false);
const { ensembles, map } = data;
const buttons = [...byId("views").children];
let viewName = map || !ensembles.length ? "tour" : "bubbles";

const currentEnsemble = () => ensembles[byId("moment").value];

function offerTours() {
  const { lengths } = currentEnsemble();
  [byId("first"), byId("second")].forEach((select, preferred) => {
    const chosen = select.options.length ? select.selectedIndex : preferred;
    select.replaceChildren(...lengths.map((length, at) => new Option(`Tour ${at + 1}: ${showLength(length)}`)));
    select.selectedIndex = Math.min(chosen, lengths.length - 1);
  });
}

/** With no map to show them on, the edges that differ are spelled out. */
function describeDifferences(layers, pair) {
  const MOST = 30;
  return [ORANGE, BLUE].map((colour, side) => {
    const ends = layers.get(colour), edges = [];
    for (let at = 0; at < Math.min(ends.length, 2 * MOST); at += 2) {
      edges.push(nameOf(ends[at]) + (data.symmetric ? "–" : "→") + nameOf(ends[at + 1]));
    }
    return edges.length ? `Only in tour ${pair[side] + 1}: ${edges.join(", ")}${ends.length > 2 * MOST ? "…" : "."}` : "";
  }).join(" ");
}

function showView() {
  const ensemble = currentEnsemble(), pair = [byId("first").selectedIndex, byId("second").selectedIndex];
  const view = views[viewName](ensemble, pair), isComparing = viewName === "compare";
  for (const button of buttons) button.setAttribute("aria-pressed", button.dataset.view === viewName);
  byId("moments").hidden = viewName === "tour" || ensembles.length < 2;
  byId("pair").hidden = !isComparing;
  byId("differences").textContent = isComparing && !map ? describeDifferences(view.layers, pair) : "";
  route.draw(view);
}

function showCharts() {
  const ensemble = currentEnsemble();
  if (data.trace.length) drawProgress(ensemble?.seconds);
  if (!byId("agreement").hidden) drawAgreement(ensemble);
  if (ensemble?.reliability.length) drawReliability(ensemble);
}

function showMoment() {
  const ensemble = currentEnsemble();
  if (ensemble) {
    const when = ensemble.seconds === null ? "the tours given" : `at ${ensemble.seconds.toFixed(3)} s`;
    byId("when").value = `${ensembles.indexOf(ensemble) + 1} of ${ensembles.length}, ${when}`;
    offerTours();
  }
  showView();
  showCharts();
}

document.title = byId("name").textContent = data.name || "Tour";
byId("remark").textContent = `${data.reading} ${data.remark}`;
document.querySelector("main").classList.toggle("mapless", !map);
document.querySelector("main").classList.toggle("timed", Boolean(data.times));
byId("viewer").hidden = !map && !ensembles.length;
byId("study").hidden = !ensembles.length;
byId("study").open = ensembles.at(-1)?.seconds === null || !map;
byId("study").ontoggle = () => { if (map && !byId("study").open) buttons[0].click(); };
byId("agreement").hidden = !ensembles.some(({ bubbles }) => bubbles);
byId("progress").hidden = !data.trace.length;
byId("reliability").hidden = !ensembles[0]?.reliability.length;
for (const button of buttons) {
  button.hidden = !map && ["tour", "agreement"].includes(button.dataset.view);
  button.onclick = () => { viewName = button.dataset.view; showView(); };
}
// Halfway, the replicas have both a backbone and bubbles.
byId("moment").max = Math.max(0, ensembles.length - 1);
byId("moment").value = ensembles.length >> 1;
byId("moment").oninput = showMoment;
byId("first").onchange = byId("second").onchange = showView;
showMoment();

addEventListener("resize", showCharts);
