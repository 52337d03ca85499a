// Runs in each Web Worker, after Go's runtime. The first message is the compiled module.
"use strict";

/**
 * Batches that arrive while Go is starting.
 * @type {unknown[]}
 */
const earlyBatches = [];

/**
 * Go calls this once it can compute.
 * @param {(message: unknown) => void} compute
 */
function serveBatches(compute) {
  // Go must have returned before it is called again.
  setTimeout(() => {
    self.onmessage = (event) => compute(event.data);
    earlyBatches.splice(0).forEach((batch) => compute(batch));
  });
}

self.onmessage = async (event) => {
  self.onmessage = (next) => earlyBatches.push(next.data);
  try {
    const go = new Go();
    await go.run(await WebAssembly.instantiate(/** @type {WebAssembly.Module} */ (event.data), go.importObject));
    self.postMessage({ died: "its program ended" });
  } catch (error) {
    self.postMessage({ died: String(error) });
  }
};
