// @ts-check
// A worker that holds one problem. The bundler puts the solver's bindings, `wasm_bindgen`, before it.

/** @type {Solver.Problem} */
let problem;

/** @param {Uint32Array} tour A view of the solver's memory, of which only a copy may leave. */
function postTour(tour) {
  const copy = tour.slice();
  postMessage({ tour: copy }, [copy.buffer]);
}

/**
 * @param {number} seconds
 * @param {Uint32Array} replicas
 */
function postReplicas(seconds, replicas) {
  const copy = replicas.slice();
  postMessage({ seconds, replicas: copy }, [copy.buffer]);
}

/** @type {Calls} */
const calls = {
  start: (module) => void wasm_bindgen.initSync({ module }),
  preview: (file, choices) => wasm_bindgen.preview(file, choices),
  open: (...input) => { problem = new wasm_bindgen.Problem(...input); },
  reading: () => problem.reading(),
  search: () => problem.search(),
  keep: (...round) => problem.keep(...round),
  route: (...shown) => problem.route(...shown),
  write: (...file) => problem.write(...file),
};

/** @param {MessageEvent<{ name: keyof Calls, values: unknown[] }>} call */
onmessage = ({ data: { name, values } }) => {
  try {
    postMessage({ value: Reflect.apply(calls[name], undefined, values) });
  } catch (error) {
    // The solver's refusals are strings. WebAssembly that runs out of memory can only trap.
    const fault = `the solver broke off (${error}), most likely because the problem is too large for a browser; the replitour command takes larger ones`;
    postMessage({ refusal: typeof error === "string" ? error : fault });
  }
};
