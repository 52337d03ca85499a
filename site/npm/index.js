// Reserve Lab's engine for scripts and pages. index.d.ts describes the API.
import { compileFrom, countProcessors } from "./platform.js";
import { Pool } from "./pool.js";
import { OwnThread } from "./threads.js";
import { InputError, readJSON, readResult, steps, writeCase } from "./wire.js";

export { InputError };

/** @typedef {{signal?: AbortSignal, onProgress?: (share: number) => void}} RunOptions */
/** @typedef {(given: unknown, options?: Record<string, any>) => Promise<unknown>} Study */

/** More workers than this would take more in memory than they save in time. */
const mostWorkers = 8;
/** A case with more characters than this is not even read on the caller's thread. */
const longestTried = 64_000;

/** @type {Promise<WebAssembly.Module> | undefined} is shared by every lab that uses the package's own program */
let packagedModule;

/** @param {URL | string | BufferSource | WebAssembly.Module} [wasm] */
async function compile(wasm) {
  if (wasm instanceof WebAssembly.Module) return wasm;
  if (typeof wasm === "string" || wasm instanceof URL) return compileFrom(wasm);
  return wasm ? WebAssembly.compile(wasm) : (packagedModule ??= compileFrom());
}

/** @param {{wasm?: URL | string | BufferSource | WebAssembly.Module, workers?: number}} [options] */
export async function load(options) {
  const { wasm, workers } = checked(options, "wasm", "workers");
  if (workers !== undefined && !(Number.isInteger(workers) && workers >= 0)) {
    throw new InputError([{ path: "workers", message: `${workers} is not a number of workers. Give a whole number from 0.` }]);
  }
  const module = await compile(wasm).catch((cause) => {
    if (!wasm) packagedModule = undefined;
    const advice = "If the file has been moved, give its address as load({ wasm }).";
    throw new Error(`reservelab.wasm could not be loaded (${cause.message}). ${advice}`, { cause });
  });
  const ownThread = new OwnThread(module);
  await ownThread.start();
  return newLab(ownThread, new Pool(module, workers ?? Math.min(mostWorkers, await countProcessors()), ownThread));
}

/**
 * @param {OwnThread} ownThread answers whatever is quick
 * @param {Pool} pool runs the rest
 */
function newLab(ownThread, pool) {
  /** @type {WeakMap<object, string>} holds the case of each report */
  const sources = new WeakMap();

  /**
   * @param {string} source
   * @param {string[]} question
   * @param {RunOptions} [options]
   */
  async function calculate(source, question, options) {
    const { signal, onProgress } = checked(options, "signal", "onProgress");
    if (signal && typeof signal.throwIfAborted !== "function") {
      throw new InputError([{ path: "signal", message: `${signal} is not an AbortSignal. Give one such as controller.signal.` }]);
    }
    signal?.throwIfAborted();
    const stopper = new AbortController();
    const stopped = new Promise((_, reject) => stopper.signal.addEventListener("abort", () => reject(stopper.signal.reason)));
    const stop = () => stopper.abort(signal?.reason);
    let reported = -1;
    /** @param {number} share */
    function progress(share) {
      if (share <= reported || stopper.signal.aborted) return;
      reported = share;
      try {
        onProgress?.(share);
      } catch (error) {
        stopper.abort(error);
      }
    }
    async function answer() {
      const [plan, ...parts] = source.length > longestTried ? [] : await ownThread.take(steps.try, [source, ...question]);
      if (parts.length > 0) return parts;
      progress(0);
      return pool.calculate({ source, question, batches: plan ? readJSON(plan).batches : 0, signal: stopper.signal, progress });
    }

    const stops = signal && stopsOf(signal).add(stop);
    // The workers never keep Node.js alive, so this does, for just as long as somebody is waiting.
    const keepAlive = setInterval(() => {}, 60_000);
    try {
      const result = await Promise.race([stopped, answer().then(readResult)]);
      progress(1);
      stopper.signal.throwIfAborted();
      return result;
    } finally {
      reported = Infinity;
      clearInterval(keepAlive);
      stops?.delete(stop);
    }
  }

  /**
   * @param {unknown} given
   * @param {RunOptions} [options]
   */
  async function run(given, options) {
    const source = writeCase(given);
    const report = await calculate(source, [], options);
    sources.set(report, source);
    return report;
  }

  /**
   * A study is a case that has the key study.
   * @param {string} kind
   * @param {unknown} given
   * @param {RunOptions & Record<string, unknown>} [options]
   */
  async function study(kind, given, { signal, onProgress, ...keys } = {}) {
    return run({ ...JSON.parse(writeCase(given)), study: { ...keys, kind } }, { signal, onProgress });
  }

  /**
   * @param {string} name
   * @param {unknown} argument
   */
  async function list(name, argument = "") {
    return readJSON((await ownThread.take(steps.list, [name, String(argument)]))[0]);
  }

  return {
    run,
    /** @type {(given: object, name: string, options?: RunOptions) => Promise<unknown>} */
    async explain(given, name, options) {
      if (typeof name !== "string") {
        throw new InputError([{ path: "name", message: `${name} is not the name of a number. Give one such as "total_reserve".` }]);
      }
      return calculate(sources.get(given) ?? writeCase(given), [name], options);
    },
    /** @type {(given: object, kind: string, file: unknown, options?: {name?: string, choose?: object}) => Promise<unknown>} */
    async read(given, kind, file, options) {
      const { name = kind, choose = {} } = checked(options, "name", "choose");
      if (!isRecord(choose)) {
        throw new InputError([{ path: "choose", message: `${choose} is not an object. Give one such as { per: "thousand" }.` }]);
      }
      const answers = JSON.stringify(Object.fromEntries(Object.entries(choose).map(([key, answer]) => [key, String(answer)])));
      const parts = [writeCase(given), String(kind), String(name), contentOf(file), answers];
      return readJSON((await ownThread.take(steps.read, parts))[0]);
    },
    example: (/** @type {string} */ name) => list("example", name),
    examples: () => list("examples"),
    methods: () => list("methods"),
    fields: (/** @type {string} */ method) => list("fields", method),
    /** @type {Study} */
    vary: async (given, { by, ...rest } = {}) =>
      study("vary", given, { ...rest, by: isRecord(by) ? Object.entries(by).map(([path, values]) => ({ path, values })) : by }),
    /** @type {Study} */
    stress: (given, options) => study("stress", given, options),
    /** @type {(from: unknown, ...rest: Parameters<Study>) => Promise<unknown>} */
    compare: async (from, to, options) =>
      study("compare", to, { ...options, from: { ...JSON.parse(writeCase(from)), study: undefined } }),
    /** @type {Study} */
    async solve(given, { until, ...rest } = {}) {
      const target = isRecord(until) ? { figures: Object.keys(until), until: Object.values(until)[0] } : { until };
      const report = await study("solve", given, { ...rest, ...target });
      // As in the command, a script must not carry on as if there were a solution.
      if (report.figures.solution === undefined) throw new InputError([{ path: "study.until", message: report.headline }]);
      return report;
    },
    /** @type {Study} */
    replay: (given, options) => study("replay", given, options),
  };
}

/** @type {WeakMap<AbortSignal, Set<() => void>>} */
const stopsBySignal = new WeakMap();

/**
 * Returns the functions that a signal calls. Its runs share one listener, because Node.js warns of more than ten.
 * @param {AbortSignal} signal
 */
function stopsOf(signal) {
  const stops = stopsBySignal.get(signal) ?? new Set();
  if (!stopsBySignal.has(signal)) signal.addEventListener("abort", () => stops.forEach((stop) => stop()));
  stopsBySignal.set(signal, stops);
  return stops;
}

/**
 * Refuses an option that is not known, because a run that ignored it would seem to have used it.
 * @template {object} Options
 * @param {Options | undefined} options
 * @param {(keyof Options & string)[]} known
 * @returns {Partial<Options>}
 */
function checked(options, ...known) {
  const path = Object.keys(options ?? {}).find((key) => !known.some((name) => name === key));
  if (path === undefined) return options ?? {};
  throw new InputError([{ path, message: `"${path}" is not an option here. The options are ${known.join(" and ")}.` }]);
}

/**
 * Returns a file's text or bytes. A table has several lines, so one short line that ends like a file's name is a name.
 * @param {unknown} file
 */
function contentOf(file) {
  if (typeof file === "string" && !/^.{1,260}\.[a-z]{3,4}$/i.test(file)) return file;
  if (file instanceof ArrayBuffer) return new Uint8Array(file);
  if (file instanceof Uint8Array) return file;
  const message = `${file} is not the content of a file. Give its text or its bytes, as await readFile(name) or await file.arrayBuffer() does.`;
  throw new InputError([{ path: "file", message }]);
}

/** @param {unknown} value */
function isRecord(value) {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}
