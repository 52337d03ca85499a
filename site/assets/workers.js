// Starts Web Workers from a Blob, which a page may do even from file://.
"use strict";

/** @type {Worker[]} */
const workers = [];
/** @type {WebAssembly.Module | undefined} */
let pageModule;
let workerAddress = "";

/**
 * @param {string} name tells the program what it is there for
 * @returns {Worker}
 */
function newWorker(name) {
  workerAddress ||= URL.createObjectURL(new Blob(
    ["go-runtime", "worker-script"].map((id) => document.getElementById(id)?.textContent + "\n"), { type: "text/javascript" }));
  const worker = new Worker(workerAddress, { name });
  worker.postMessage(pageModule);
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
    const worker = newWorker(`pool ${number}`);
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
 * @param {{inputs?: Uint8Array<ArrayBuffer>}} message
 */
function sendToWorker(number, message) {
  workers[number].postMessage(message, message.inputs ? [message.inputs.buffer] : []);
}

/**
 * Has one task done in a worker that lasts only that long, and returns what stops it.
 * @param {Uint8Array<ArrayBuffer>} inputs
 * @param {(reply: object) => void} hear is told of progress, and then once of the answer or the failure
 * @returns {() => void}
 */
function sendTask(inputs, hear) {
  /** @type {Worker | undefined} */
  let worker;
  let ended = false;
  function stop() {
    ended = true;
    worker?.terminate();
  }
  /** @param {{progress?: number, died?: string}} reply */
  function pass(reply) {
    if (ended) return;
    if (reply.progress === undefined) stop();
    hear(reply);
  }
  Promise.resolve().then(() => { // so that even a failure is heard later
    if (ended) return;
    worker = newWorker("task");
    worker.onmessage = (event) => pass(event.data);
    worker.onerror = (event) => {
      event.preventDefault();
      pass({ died: event.message || "its worker could not start" });
    };
    worker.postMessage({ batch: 0, inputs }, [inputs.buffer]);
  }).catch((error) => pass({ died: String(error) }));
  return stop;
}

/**
 * Has a worker of its own take the steps of the warm-up, each only while the page is idle. All the workers share the
 * code that the browser then optimises, and a run never waits behind a step.
 */
function rehearse() {
  const pause = 200; // milliseconds, which is longer than the gap between keystrokes
  /** @type {Worker | undefined} */
  let worker;
  let step = 0;
  function next() {
    if (performance.now() - idleSince < pause) return void setTimeout(next, pause / 4);
    try {
      worker ??= newWorker("rehearsal");
    } catch {
      return; // the first run will say that there can be no workers
    }
    worker.onmessage = ({ data }) => (data.data?.length ? next() : worker?.terminate());
    worker.onerror = (event) => event.preventDefault();
    worker.postMessage({ batch: step++ });
  }
  setTimeout(next); // Go has yet to say whether it is busy
}

Object.assign(reservelab, { startWorker, sendToWorker, sendTask, rehearse });
