// @ts-check
// Shows a job's route as it improves, replays its replicas, and offers its files.

class Result {
  /** The least time between two pictures, and how many times the work of the last one it is at least. */
  static PAUSE_MS = 200;
  static REST = 4;
  static REPLAY_MS = 700;
  static REPLICAS = "Replicas are rival routes. The search trusts what they agree on, and works where they differ.";
  static NO_REPLICAS = "There are none to show. Only a plain route of 30 to some thousands of stops is searched with rival routes through them all.";

  /** @param {(error: Error) => void} fail */
  constructor(fail) {
    this.fail = fail;
    this.view = new RouteView();
    /** @type {Job | undefined} */
    this.job = undefined;
    /** @type {Job | undefined} The one whose route is on show. */
    this.shown = undefined;
    this.isDue = false;
    this.isDrawing = false;
    this.replay = 0;
    part("replicas", HTMLInputElement).onchange = () => this.refresh();
    part("moment", HTMLInputElement).oninput = () => {
      clearInterval(this.replay);
      this.drawMap();
    };
    for (const button of this.downloads()) button.onclick = () => this.download(button.value).catch(fail);
  }

  downloads() {
    return part("downloads", HTMLElement).querySelectorAll("button");
  }

  /**
   * The last route stays, dimmed, until this job has one.
   * @param {Job | undefined} job
   */
  follow(job) {
    clearInterval(this.replay);
    this.job = job;
    this.isDrawing = false;
    if (job) job.onnews = (isOfReplicas) => (!isOfReplicas || part("replicas", HTMLInputElement).checked) && this.refresh();
    if (job?.source !== this.shown?.source) part("route", HTMLElement).hidden = true;
    this.showState();
  }

  /** @param {string[]} formats */
  offer(formats) {
    for (const button of this.downloads()) button.hidden = !formats.includes(button.value);
  }

  showState() {
    const { job } = this, hasRoute = Boolean(job) && job === this.shown, stop = part("stop", HTMLButtonElement);
    const isOver = job?.ending !== undefined, hadFocus = document.activeElement === stop;
    part("result", HTMLElement).hidden = !job;
    part("result", HTMLElement).classList.toggle("busy", !isOver);
    part("route", HTMLElement).classList.toggle("stale", !hasRoute);
    part("route", HTMLElement).inert = !hasRoute;
    if (!hasRoute) part("headline", HTMLElement).textContent = part("timing", HTMLElement).textContent = "";
    const status = job?.ending ?? (hasRoute ? "Looking for a better route…" : "Looking for a route…");
    if (part("status", HTMLElement).textContent !== status) part("status", HTMLElement).textContent = status;
    stop.textContent = isOver ? "Search again" : "Stop";
    stop.hidden = isOver && !job?.wasStopped;
    for (const button of this.downloads()) button.disabled = isOver && !hasRoute;
    if (hadFocus && stop.hidden) this.downloads()[0].focus();
  }

  /** Draws the latest news, no oftener than leaves the page free most of the time. */
  async refresh() {
    const { job } = this;
    this.isDue = true;
    if (!job || this.isDrawing) return;
    this.isDrawing = true;
    while (this.isDue && job === this.job) {
      this.isDue = false;
      const work = await this.draw(job).catch(this.fail) ?? 0;
      if (job.ending === undefined) await Promise.race([job.ended, new Promise((wake) => setTimeout(wake, Math.max(Result.PAUSE_MS, Result.REST * work)))]);
    }
    if (job === this.job) this.isDrawing = false;
  }

  /**
   * @param {Job} job
   * @returns {Promise<number>} The milliseconds for which it held up the page.
   */
  async draw(job) {
    const isLast = job.ending !== undefined, hasReplicas = part("replicas", HTMLInputElement).checked;
    const json = job.tour && await job.desk.call("route", job.tour, isLast, hasReplicas, part("units", HTMLSelectElement).value);
    const began = performance.now();
    if (json) {
      part("route", HTMLElement).hidden = false;
      this.view.show(JSON.parse(json), job === this.shown);
      this.shown = job;
      part("route", HTMLElement).classList.toggle("timed", Boolean(data.times));
      part("viewer", HTMLElement).hidden = !data.map;
      this.showReplicas(hasReplicas, isLast);
    }
    // The ending waits for the last route, which is then due.
    if (isLast || job.ending === undefined) this.showState();
    return performance.now() - began;
  }

  /**
   * @param {boolean} areWanted
   * @param {boolean} isLast
   */
  showReplicas(areWanted, isLast) {
    const slider = part("moment", HTMLInputElement), last = data.ensembles.length - 1;
    const isStill = matchMedia("(prefers-reduced-motion: reduce)").matches;
    const about = last < 0 ? Result.NO_REPLICAS : Result.REPLICAS;
    part("about-replicas", HTMLElement).textContent = areWanted ? about : "";
    part("moments", HTMLElement).hidden = !isLast || last < 1;
    slider.max = String(Math.max(0, last));
    slider.value = String(isStill ? last >> 1 : 0);
    clearInterval(this.replay);
    if (last > 0 && !isStill) {
      this.replay = setInterval(() => {
        if (++slider.valueAsNumber >= last) clearInterval(this.replay);
        this.drawMap();
      }, Result.REPLAY_MS);
    }
    this.drawMap();
  }

  drawMap() {
    const ensemble = data.ensembles[part("moment", HTMLInputElement).valueAsNumber];
    part("when", HTMLOutputElement).value = ensemble?.seconds ? `after ${ensemble.seconds.toFixed(2)} s` : "";
    this.view.draw(ensemble ? views.bubbles(ensemble) : views.tour());
  }

  /** @param {string} extension */
  async download(extension) {
    const { job } = this;
    // A click here can be what ends the typing of a start, and so begins the job.
    if (job !== this.shown) await job?.ended;
    if (!job?.tour) return;
    const href = URL.createObjectURL(new Blob([await job.desk.call("write", job.tour, extension)]));
    make("a", { href, download: `${job.source.stem}-route.${extension}` }).click();
    // The browser may first ask where to save it.
    setTimeout(() => URL.revokeObjectURL(href), 600_000);
  }
}
