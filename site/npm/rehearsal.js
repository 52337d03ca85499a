// A host optimises WebAssembly only once it has run often, and would otherwise do so during the caller's next ten runs.
import { WorkerThread } from "./threads.js";
import { numberPart, readJSON, steps } from "./wire.js";

const rounds = 50, scenarios = 300;

/**
 * Runs small cases that nobody needs, on a worker of their own. Every thread shares the code that is then optimised.
 * @param {WebAssembly.Module} module
 * @param {() => Promise<unknown>} whenIdle is awaited before each case, so that the caller's runs come first
 */
export async function rehearse(module, whenIdle) {
  const worker = new WorkerThread(module);
  try {
    if (!(await worker.ready)) return;
    const example = readJSON((await worker.take(steps.list, ["example", "benchmark"]))[0]);
    const source = JSON.stringify({ ...example, scenarios: { ...example.scenarios, count: scenarios } });
    for (let round = 0; round < rounds; round++) {
      await whenIdle();
      const { batches } = readJSON((await worker.take(steps.start, [source]))[0]);
      for (let batch = 0; batch < batches; batch++) {
        await worker.take(steps.merge, [numberPart(batch), await worker.compute(batch)]);
      }
      await worker.take(steps.answer, []);
    }
  } catch {
    // No result depends on a rehearsal, so a host that cannot spare this worker loses only speed.
  } finally {
    worker.end("its rehearsal is over");
  }
}
