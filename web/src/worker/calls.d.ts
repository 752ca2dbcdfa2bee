/** What a worker can be asked. `web/solver` describes each. It answers every call, in order. */
interface Calls {
  start(module: WebAssembly.Module): void;
  preview(file: Uint8Array, choices: string): string;
  open(name: string, file: Uint8Array, stops: Uint8Array | undefined, choices: string): void;
  reading(): string;
  search(): string;
  keep(seconds: number, replicas: Uint32Array): void;
  route(tour: Uint32Array, isLast: boolean, hasReplicas: boolean, units: string): string;
  write(tour: Uint32Array, extension: string): Uint8Array<ArrayBuffer>;
}

declare namespace Solver {
  type Problem = Pick<Calls, "reading" | "search" | "keep" | "route" | "write">;
}

/** In a worker only. */
declare const wasm_bindgen: Pick<Calls, "preview"> & {
  initSync(input: { module: WebAssembly.Module }): unknown;
  Problem: new (...input: Parameters<Calls["open"]>) => Solver.Problem;
};
