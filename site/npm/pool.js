// Shares the batches of a long run among workers. Runs take turns, since each can use every processor.
import { backgroundTimer } from "./program.js";
import { rehearse } from "./rehearsal.js";
import { WorkerThread } from "./threads.js";
import { numberPart, readJSON, steps } from "./wire.js";

/**
 * @typedef {import("./threads.js").Thread} Thread
 * @typedef {object} Run
 * @property {string} source is the case, as JSON
 * @property {string[]} question is empty for the report, or holds the name of the number whose working is wanted
 * @property {number} batches is zero if it is not known until the case has been started
 * @property {AbortSignal} signal
 * @property {import("./threads.js").Progress} progress
 */

/** The only way to interrupt a worker is to end it. One that has an aborted run gets this many milliseconds. */
const gracePeriod = 300;
/** Workers that have had nothing to do for this many milliseconds are ended, to give their memory back. */
const idlePeriod = 30_000;
/** The first pause of this many milliseconds after a run with batches starts the rehearsal. A script ends sooner. */
const rehearsalPause = 100;
/** The bytes that all the workers may take, and those that each takes besides its case. */
const memoryBudget = 650e6, workerMemory = 65e6;
/** Results are sent to be merged once there are this many bytes, since a message costs more than merging one batch does. */
const mergeSize = 128_000;

export class Pool {
  #module;
  #size;
  #ownThread;
  /** @type {WorkerThread[]} The first is the coordinator, which merges every batch and makes the report. */
  #workers = [];
  /** @type {Promise<unknown>} */
  #lastTurn = Promise.resolve();
  /** @type {{source: string, thread: Thread & {ended?: string}} | undefined} is the latest finished case */
  #finished;
  /** @type {ReturnType<typeof setTimeout> | undefined} */
  #idleTimer;
  /** @type {ReturnType<typeof setTimeout> | undefined} */
  #rehearsalTimer;
  #hasRehearsed = false;

  /**
   * @param {WebAssembly.Module} module
   * @param {number} size is the most workers to start
   * @param {Thread} ownThread does the work if there are none
   */
  constructor(module, size, ownThread) {
    this.#module = module;
    this.#size = size;
    this.#ownThread = ownThread;
  }

  /**
   * Waits for the runs before this one, and returns the parts of its answer.
   * @param {Run} run
   */
  calculate(run) {
    const answer = this.#lastTurn.then(() => this.#takeTurn(run));
    this.#lastTurn = answer.catch(() => {}).then(() => {});
    return answer;
  }

  /** Ends the workers. A later run starts new ones. */
  endWorkers() {
    this.#workers.splice(0).forEach((worker) => worker.end("its workers were ended"));
  }

  /** @param {Run} run */
  async #takeTurn(run) {
    run.signal.throwIfAborted();
    clearTimeout(this.#idleTimer);
    clearTimeout(this.#rehearsalTimer);
    const interrupt = () => this.#workers.forEach((worker) => {
      const timer = backgroundTimer(() => worker.end("its run was aborted"), gracePeriod);
      worker.idle.then(() => clearTimeout(timer));
    });
    run.signal.addEventListener("abort", interrupt);
    try {
      // The working of a case that has just been run needs no second run.
      let kept = this.#finished;
      if (run.question.length === 0 || kept?.source !== run.source || kept.thread.ended) {
        this.#finished = undefined;
        kept = this.#finished = { source: run.source, thread: await this.#finish(run) };
      }
      return await kept.thread.take(steps.answer, run.question);
    } finally {
      run.signal.removeEventListener("abort", interrupt);
      // A worker that is being ended must not be given the next run.
      if (run.signal.aborted) await Promise.all(this.#workers.map((worker) => worker.idle));
      this.#workers.slice(1).filter((worker) => worker.memory > 2 * workerMemory).forEach((worker) => worker.end("it grew"));
      this.#idleTimer = backgroundTimer(() => this.endWorkers(), idlePeriod);
      if (run.batches > 0 && this.#size > 0 && !this.#hasRehearsed) {
        this.#rehearsalTimer = backgroundTimer(() => this.#rehearse(), rehearsalPause);
      }
    }
  }

  #rehearse() {
    this.#hasRehearsed = true;
    rehearse(this.#module, () => this.#lastTurn);
  }

  /** @param {number} number */
  #worker(number) {
    if (this.#workers[number]?.ended ?? !this.#workers[number]) this.#workers[number] = new WorkerThread(this.#module);
    return this.#workers[number];
  }

  /**
   * Computes and merges every batch, and returns the thread that holds the results.
   * @param {Run} run
   * @returns {Promise<Thread>}
   */
  async #finish(run) {
    const { source, signal, progress } = run;
    // Workers are slow to start, so all that are known to be needed start together.
    for (let number = 0; number < Math.min(this.#size, Math.max(1, run.batches)); number++) this.#worker(number);
    if (this.#size > 0 && !(await this.#workers[0].ready)) {
      signal.throwIfAborted();
      this.#size = 0;
      this.endWorkers();
    }
    signal.throwIfAborted();
    const coordinator = this.#workers[0] ?? this.#ownThread;

    // Only a block reports on its preparation, which then counts for half of the run.
    let prepared = 0;
    const starting = coordinator.take(steps.start, [source], (share) => progress((prepared = share / 2)));
    const { batches, heap = 0 } = run.batches > 0 ? run : readJSON((await starting)[0]);
    signal.throwIfAborted();
    const room = Math.floor(memoryBudget / (workerMemory + 1.5 * heap + 2 * source.length));
    const threadCount = Math.max(1, Math.min(this.#size, batches, room));

    let next = 0, computed = 0, unmergedSize = 0, failed = false;
    /** @type {Uint8Array[]} holds the number and then the results of each batch that waits to be merged */
    const unmerged = [];
    const hasWork = (spare = 0) => next + spare < batches && !failed && !signal.aborted;
    await new Promise((resolve, reject) => {
      /** @param {unknown} error */
      const fail = (error) => {
        failed = true;
        reject(error);
      };
      /**
       * @param {Thread} thread
       * @param {number} spare is the number of batches to leave for others
       */
      const computeBatches = async (thread, spare) => {
        while (hasWork(spare)) {
          const batch = next++;
          const results = await thread.compute(batch);
          if (failed || signal.aborted) return;
          unmerged.push(numberPart(batch), results);
          unmergedSize += results.length;
          const isLast = ++computed === batches;
          if (isLast || unmergedSize >= mergeSize) {
            unmergedSize = 0;
            coordinator.take(steps.merge, unmerged.splice(0)).then(() => isLast && resolve(undefined), fail);
          }
          if (!isLast) progress(prepared + (1 - prepared) * (computed / batches));
        }
      };
      /**
       * @param {Thread} thread has its next batch waiting, except near the end, where another may be free sooner
       * @param {Promise<unknown>} started is not waited for if the case has been tried, since it then starts quickly
       */
      const keepBusy = async (thread, started) => {
        if (run.batches === 0) await started;
        await Promise.all([started, computeBatches(thread, 0), computeBatches(thread, 2 * threadCount)]);
      };
      /** @param {WorkerThread} worker is not waited for if the others can finish without it */
      const help = async (worker) => {
        if (await worker.ready && hasWork()) await keepBusy(worker, worker.take(steps.start, [source]));
      };

      signal.addEventListener("abort", () => fail(signal.reason));
      keepBusy(coordinator, starting).then(() => batches === 0 && resolve(undefined), fail);
      for (let number = 1; number < threadCount; number++) help(this.#worker(number)).catch(fail);
    });
    return coordinator;
  }
}
