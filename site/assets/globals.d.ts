// What the bundler puts in scope before the page's own scripts.

declare const morphdom: typeof import("morphdom").default;

/** From Go's wasm_exec.js. */
declare class Go {
  importObject: WebAssembly.Imports;
  run(instance: WebAssembly.Instance): Promise<void>;
}

/** The functions that Go calls. */
declare var reservelab: Record<string, unknown>;

interface ArrayBuffer {
  transfer?(length: number): ArrayBuffer;
}

/** The page's module, unless the browser cannot run it. */
declare const compiledPage: Promise<WebAssembly.Module> | undefined;
