// @ts-check
// One input with one set of choices, from reading to the last tour. It has two workers. The search's
// can only be stopped by ending it, so the desk's holds the problem too, and words and writes tours.

/**
 * @typedef {object} Reading
 * @property {string} sentence
 * @property {string[]} warnings
 * @property {Preview | null} preview
 * @property {string[]} names
 * @property {string[]} formats The extensions in which a tour can be written.
 * @property {boolean} isTimed
 * @property {boolean} hasDistances
 */

/** @typedef {{ tour?: Uint32Array, seconds?: number, replicas?: Uint32Array }} News */

class Helper {
  static script = URL.createObjectURL(new Blob([held("worker")], { type: "text/javascript" }));
  static module = Helper.compile();
  /** A worker takes a while to start, so those of the next job stand ready. */
  static spares = [new Helper(), new Helper()];

  static async compile() {
    const letters = atob(held("solver")), packed = new Uint8Array(letters.length);
    for (let at = 0; at < packed.length; at++) packed[at] = letters.charCodeAt(at);
    const unpacked = new Blob([packed]).stream().pipeThrough(new DecompressionStream("gzip"));
    return WebAssembly.compile(await new Response(unpacked).arrayBuffer());
  }

  static take() {
    return Helper.spares.pop() ?? new Helper();
  }

  static restock() {
    while (Helper.spares.length < 2) Helper.spares.push(new Helper());
  }

  constructor() {
    /** @type {(news: News) => void} */
    this.hear = () => {};
    /** @type {{ resolve: (value: never) => void, reject: (error: Error) => void }[]} */
    this.waiting = [];
    this.isEnded = false;
    this.worker = new Worker(Helper.script);
    this.worker.onmessage = ({ data: message }) => {
      if (this.isEnded) return;
      if ("refusal" in message) this.waiting.shift()?.reject(new Error(message.refusal));
      else if ("value" in message) this.waiting.shift()?.resolve(/** @type {never} */ (message.value));
      else this.hear(message);
    };
    this.worker.onerror = () => this.waiting.shift()?.reject(new Error("this browser cannot run the solver"));
    this.started = Helper.module.then((module) => this.call("start", module));
  }

  /**
   * Once the helper is ended, no call is ever answered, so whatever waits on one is dropped.
   * @template {keyof Calls} Name
   * @param {Name} name
   * @param {Parameters<Calls[Name]>} values
   * @returns {Promise<ReturnType<Calls[Name]>>}
   */
  call(name, ...values) {
    this.worker.postMessage({ name, values });
    return new Promise((resolve, reject) => this.waiting.push({ resolve, reject }));
  }

  end() {
    this.isEnded = true;
    this.worker.terminate();
  }
}

class Job {
  /**
   * @param {Source} source
   * @param {Uint8Array | undefined} stops
   * @param {Record<string, string>} choices
   */
  constructor(source, stops, choices) {
    this.source = source;
    /** @type {Parameters<Calls["open"]>} */
    this.input = [source.stem, source.bytes, stops, JSON.stringify(choices)];
    /** @type {Uint32Array | undefined} The best so far. */
    this.tour = undefined;
    /** @type {string | undefined} Why the search ended, once it has. */
    this.ending = undefined;
    /** @type {(ending: string) => void} */
    this.announce = () => {};
    this.ended = new Promise((resolve) => { this.announce = resolve; });
    this.wasStopped = false;
    this.began = performance.now();
    /** @type {(isOfReplicas: boolean) => void} Hears that the replicas, or else the tour or the ending, have changed. */
    this.onnews = () => {};
    this.desk = Helper.take();
    this.searcher = Helper.take();
    this.searcher.hear = ({ tour, seconds = 0, replicas }) => {
      this.tour = tour ?? this.tour;
      // A desk that has broken down says so when it is next asked for a route.
      if (replicas) this.desk.call("keep", seconds, replicas).catch(() => {});
      this.onnews(!tour);
    };
    // Both read at once, and the desk tells of a refusal.
    this.readyToSearch = this.open(this.searcher);
    this.readyToSearch.catch(() => {});
  }

  /** @returns {Promise<Reading>} */
  async read() {
    await this.open(this.desk);
    return JSON.parse(await this.desk.call("reading"));
  }

  /** @returns {Promise<Preview | null>} The cells of a table that was refused. */
  preview() {
    const [, file, stops, choices] = this.input;
    return this.desk.call("preview", stops ?? file, choices).then(JSON.parse, () => null);
  }

  async search() {
    await this.readyToSearch;
    this.finish(await this.searcher.call("search"));
  }

  stop() {
    const seconds = ((performance.now() - this.began) / 1000).toFixed(1);
    this.wasStopped = true;
    this.finish(`Stopped after ${seconds} s, ${this.tour ? "with the best route found by then" : "before a route was found"}.`);
  }

  /** Frees both workers. */
  end() {
    this.onnews = () => {};
    this.searcher.end();
    this.desk.end();
  }

  /** @param {Helper} helper */
  async open(helper) {
    await helper.started;
    await helper.call("open", ...this.input);
  }

  /** @param {string} ending */
  finish(ending) {
    this.searcher.end();
    this.ending = ending;
    this.announce(ending);
    this.onnews(false);
    setTimeout(Helper.restock, 500);
  }
}
