// Starts Web Workers from a Blob, which a page may do even from file://.
"use strict";

/** @type {Worker[]} */
const workers = [];
/** @type {WebAssembly.Module | undefined} */
let pageModule;
let workerAddress = "";

/**
 * @param {WebAssembly.Module | undefined} module
 * @returns {Worker}
 */
function newWorker(module) {
  workerAddress ||= URL.createObjectURL(new Blob(
    ["go-runtime", "worker-script"].map((id) => document.getElementById(id)?.textContent + "\n"), { type: "text/javascript" }));
  const worker = new Worker(workerAddress);
  worker.postMessage(module);
  return worker;
}

/**
 * Starts or replaces a worker of the pool, and says whether it could.
 * @param {number} number
 * @param {(message: object) => void} hear
 * @returns {boolean}
 */
function startWorker(number, hear) {
  workers[number]?.terminate();
  try {
    const worker = newWorker(pageModule);
    worker.onmessage = (event) => workers[number] === worker && hear({ ...event.data, worker: number });
    worker.onerror = (event) => {
      event.preventDefault();
      if (workers[number] === worker) hear({ died: event.message || "it could not start", worker: number });
    };
    workers[number] = worker;
    return true;
  } catch {
    return false;
  }
}

/**
 * @param {number} number
 * @param {object} message
 */
function sendToWorker(number, message) {
  workers[number].postMessage(message);
}

/** @type {Promise<WebAssembly.Module> | undefined} */
let workbookModule;

/**
 * Has the workbook program do one task, in a worker that lasts only that long.
 * @param {number} task
 * @param {Uint8Array} inputs
 * @returns {Promise<Uint8Array>}
 */
async function askWorkbook(task, inputs) {
  if (document.readyState === "loading") await new Promise((done) => addEventListener("DOMContentLoaded", done));
  const worker = newWorker(await (workbookModule ??= startCompiler()("workbook-module")));
  return new Promise((resolve, reject) => {
    worker.onmessage = ({ data: reply }) => (reply.died ? reject(reply.died) : resolve(reply.data));
    worker.onerror = (event) => reject(event.message || "its worker could not start");
    worker.postMessage({ batch: task, inputs });
  }).finally(() => worker.terminate());
}

Object.assign(reservelab, { startWorker, sendToWorker, askWorkbook });
