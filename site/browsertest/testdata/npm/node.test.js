// Tests the installed package in Node.js. The command reservelab is on the PATH.
import assert from "node:assert/strict";
import { execFileSync, spawnSync } from "node:child_process";
import { cpSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { test } from "node:test";

const globalsBefore = Reflect.ownKeys(globalThis);
const { InputError, load } = await import("reservelab");
const lab = await load({ workers: 2 });
const annuity = await lab.example("ag34-roll-up");
const benchmark = await lab.example("benchmark");
const withScenarios = (count, seed = 1) => ({ ...benchmark, scenarios: { ...benchmark.scenarios, count, seed } });
const endless = withScenarios(1_000_000);

const command = (input, ...args) => execFileSync("reservelab", args, { input, encoding: "utf8", maxBuffer: 1 << 28, stdio: "pipe" });
const commandReport = (source, ...args) =>
  JSON.parse(command(JSON.stringify(source), ...(args.length > 0 ? args : ["run", "-"]), "--format", "json"));

// WebAssembly's math differs from the command's in its last bits.
function assertClose(got, want, path) {
  if (typeof want === "number" && typeof got === "number") {
    if (!(Math.abs(got - want) <= 1e-9 * Math.max(1, Math.abs(want)))) assert.fail(`${path} is ${got}, and not ${want}`);
  } else if (typeof want === "object" && want !== null) {
    assert.deepEqual(Object.keys(got), Object.keys(want), path);
    for (const key in want) assertClose(got[key], want[key], `${path}.${key}`);
  } else {
    assert.equal(got, want, path);
  }
}

async function problemsOf(promise) {
  const error = await promise.then(() => assert.fail("the input was accepted"), (reason) => reason);
  assert.ok(error instanceof InputError && error instanceof Error, error);
  return error.problems;
}

// A script that does not end of its own accord is stopped, and fails.
function runScript(script) {
  const prelude = `import { load } from "reservelab"; const lab = await load(); const c = await lab.example("benchmark");`;
  const { stdout, stderr, status } =
    spawnSync(process.execPath, ["--input-type=module", "-e", prelude + script], { encoding: "utf8", timeout: 25_000 });
  assert.deepEqual({ stderr, status }, { stderr: "", status: 0 });
  return stdout.trim();
}

test("each method's first example gives the command's whole report", async () => {
  for (const method of (await lab.methods()).filter(({ key }) => key !== "validation")) { // it repeats the others
    const source = await lab.example(method.examples[0]);
    assertClose(await lab.run(source), commandReport(source), method.key);
  }
});

test("a block, and a case too long for the calling thread, give the command's report", async () => {
  const rows = Array.from({ length: 3000 }, (_, i) => `policy ${i},${50 + (i % 25)},100000,${60000 + i}`);
  const { funds: _, ...terms } = annuity.contract;
  writeFileSync("block.csv", ["id,issue_age,premium,equity", ...rows].join("\n"));
  const block = JSON.parse(command(JSON.stringify({ ...annuity, contract: { ...terms, funds: { equity: 1 } } }),
    "run", "-", "--contracts", "block.csv", "--save-case"));
  assert.ok(JSON.stringify(block).length > 64_000);
  assertClose(await lab.run(block), commandReport(block), "block");
});

test("a file is read into a case as the command reads it", async () => {
  const text = "Policy;Sex;Issue age;Deposit\r\nA;M;60;100000,50\r\nB;F;70;200000\r\n";
  writeFileSync("mine.csv", text);
  const choose = { "map.Policy": "id", "map.Deposit": "premium" };
  const flags = Object.entries(choose).flatMap((answer) => ["--choose", answer.join("=")]);
  const want = JSON.parse(command(JSON.stringify(annuity), "run", "-", "--contracts", "mine.csv", ...flags, "--save-case"));
  assert.match(want.contracts.rows, /\tA\tmale\t60\t100000\.5\n/);
  for (const file of [text, readFileSync("mine.csv"), new TextEncoder().encode(text).buffer]) {
    assert.deepEqual(await lab.read(annuity, "contracts", file, { name: "mine.csv", choose }), want);
  }
  assert.equal(annuity.contracts, undefined);

  command(JSON.stringify(want), "run", "-", "--format", "xlsx", "-o", "sheets.xlsx");
  assert.equal((await problemsOf(lab.read(annuity, "contracts", readFileSync("sheets.xlsx"))))[0].path, "choose.sheet");
});

test("each study gives the report of the command with its name", async () => {
  const older = { ...annuity, contract: { ...annuity.contract, issue_age: 75 } };
  writeFileSync("older.json", JSON.stringify(older));
  const search = { for: "contract.funds.equity", until: { total_reserve: 90000 } };
  for (const [study, args] of [
    [lab.vary(annuity, { by: { "basis.interest": ["3%", 0.04], "contract.issue_age": [60, 200] } }),
      "vary - --by basis.interest=3%,0.04 --by contract.issue_age=60,200"],
    [lab.stress(annuity, { figures: ["general_account_reserve"] }), "stress - --figure general_account_reserve"],
    [lab.compare(annuity, older), "compare - older.json"],
    [lab.solve(annuity, search), "solve - --for contract.funds.equity --until total_reserve=90000"],
    [lab.replay(annuity, { from_year: 2007, years: 6 }), "replay - --from-year 2007 --years 6"],
  ]) {
    assertClose(await study, commandReport(annuity, ...args.split(" ")), args);
  }
  assert.equal((await problemsOf(lab.solve(annuity, { ...search, until: -1 })))[0].path, "study.until");
  assert.match((await problemsOf(lab.vary(annuity, { by: { "basis.intrest": [0.03] } })))[0].message, /basis\.interest/);
});

test("the working is the command's, and leads on to the numbers that it uses", async () => {
  const working = await lab.explain(annuity, "streams.a.2");
  const printed = command(JSON.stringify(annuity), "run", "-", "--explain", "streams.a.2");
  for (const part of [`${working.label} = ${working.text}\n`, `= ${working.words}\n`, `= ${working.numbers}\n`]) {
    assert.ok(printed.includes(part), part);
  }
  assert.equal((await lab.explain(annuity, working.uses[0].name)).value, working.uses[0].value);

  const source = withScenarios(500);
  const first = await lab.run(source);
  source.scenarios.seed = 2;
  const second = await lab.run(source);
  for (const report of [second, first]) {
    assert.equal((await lab.explain(report, "claims_mean")).value, report.figures.claims_mean);
  }
  assert.match((await problemsOf(lab.explain(first, "claims_man")))[0].message, /nearest is "claims_mean"/);
});

test("the lists agree with the command and the examples", async () => {
  const names = command("", "example").trim().split("\n").map((line) => line.split(" ")[0]);
  assert.deepEqual((await lab.examples()).map(({ name }) => name), names);
  assert.deepEqual(annuity, JSON.parse(command("", "example", "ag34-roll-up")));
  const paths = async (method) => (await lab.fields(method)).map(({ path }) => path);
  assert.ok((await paths()).includes("ulsg.premium") && !(await paths("ag34")).includes("ulsg.premium"));
  assert.ok((await paths("ag34")).includes("contract.issue_age") && (await paths()).includes("contract.withdrawals[].year"));
  assert.equal((await lab.fields()).find(({ path }) => path === "basis.interest").kind, "rate");
});

test("bad input rejects with its problems", async () => {
  const changed = (contract, source = annuity) => ({ ...source, contract: { ...source.contract, ...contract } });
  const circular = { method: "ag34" };
  circular.contract = circular;
  for (const [start, path, message] of [
    [() => lab.run(changed({ isue_age: 60 })), "contract.isue_age", /nearest is "issue_age"/],
    [() => lab.run(changed({ premium: NaN })), "contract.premium", /"NaN" is not a number/],
    [() => lab.run(changed({ maturity_age: 50 }, endless)), "contract.maturity_age", /50/], // a worker finds this one
    [() => lab.run(), "", /undefined/],
    [() => lab.run(lab.example("benchmark")), "", /await/],
    [() => lab.run(circular), "", /JSON/],
    [async () => lab.run(await lab.run(annuity)), "", /is a report/],
    [async () => lab.explain(structuredClone(await lab.run(annuity)), "total_reserve"), "", /is a report/],
    [() => lab.explain(annuity), "name", /total_reserve/],
    [() => lab.run(annuity, { signal: new AbortController() }), "signal", /controller\.signal/],
    [() => lab.run(annuity, { contracts: "id\nA" }), "contracts", /options are signal and onProgress/],
    [() => load({ worker: 2 }), "worker", /options are wasm and workers/],
    [() => lab.read(annuity, "contracts", "block.csv"), "file", /readFile/],
    [() => lab.read(annuity, "bonds", "par\n1"), "kind", /"contracts" "mortality"/],
    [() => lab.read(annuity, "contracts", "id,premium\nA,1\nB,about 2\n"), "", /line 3/],
    [() => lab.read(annuity, "contracts", "premium,zzz\n1,2\n"), "choose.unknown", /map\.HEADING/],
    [() => lab.read(annuity, "mortality", "age,q\n60,12.5\n"), "choose.per", /choose: \{ "per"/],
    [() => lab.example("ag34-rollup"), "", /nearest is "ag34-roll-up"/],
    [() => lab.fields("ag43"), "", /no method "ag43"/],
    [() => load({ workers: -1 }), "workers", /-1/],
  ]) {
    const [first] = await problemsOf(start());
    assert.equal(first.path, path, first.message);
    assert.match(first.message, message);
  }
  await assert.rejects(load({ wasm: "absent.wasm" }), /could not be loaded/);
});

for (const workers of [0, 3]) {
  test(`with ${workers} workers, runs report progress, can be aborted and give the same figures`, async () => {
    const other = await load({ workers, wasm: readFileSync("node_modules/reservelab/reservelab.wasm") });
    const source = withScenarios(5000);
    const want = await lab.run(source);

    const stopper = new AbortController();
    let ended = false;
    const long = other.run(endless, { signal: stopper.signal }).finally(() => { ended = true; });
    const queued = other.run(source, { signal: AbortSignal.timeout(1) });
    await assert.rejects(queued, { name: "TimeoutError" });
    assert.ok((await other.run(annuity)).figures.total_reserve > 0 && !ended, "a quick case does not wait its turn");
    stopper.abort();
    await assert.rejects(long, { name: "AbortError" });
    await assert.rejects(other.run(annuity, { signal: stopper.signal }), { name: "AbortError" });
    await assert.rejects(other.run(endless, { onProgress(share) { if (share > 0) throw new RangeError(); } }), RangeError);

    const shares = [];
    const [got, reseeded] =
      await Promise.all([other.run(source, { onProgress: (share) => shares.push(share) }), other.run(withScenarios(5000, 2))]);
    assert.deepEqual(got, want);
    assert.notEqual(reseeded.figures.claims_mean, want.figures.claims_mean);
    assert.ok(shares.length > 3 && shares.at(-1) === 1 && shares.every((share, i) => i === 0 || share > shares[i - 1]), `${shares}`);
  });
}

test("long runs go to workers, and a process ends just when nothing is awaited", () => {
  const script = `let workers = 0;
    process.on("worker", () => workers++);
    const { figures } = await lab.run(c);
    const stopper = new AbortController();
    c.scenarios.count = 1_000_000;
    const options = { signal: stopper.signal, onProgress: (share) => share > 0 && stopper.abort() };
    const outcomes = await Promise.allSettled(Array.from({ length: 20 }, () => lab.run(c, options)));
    console.log(figures.claims_mean > 0, workers > 0, outcomes.every(({ reason }) => reason.name === "AbortError"));`;
  assert.equal(runScript(script), "true true true");
});

test("the first pause after scenarios starts one rehearsal, which ends and changes no result", () => {
  const script = `const { once } = await import("node:events");
    const alive = setInterval(() => {}, 1000);
    const before = await lab.run(c);
    const [rehearser] = await once(process, "worker");
    const ended = once(rehearser, "exit");
    const during = await lab.run(c);
    await ended;
    let later = 0;
    process.on("worker", () => later++);
    const after = await lab.run(c);
    await new Promise((resolve) => setTimeout(resolve, 300));
    clearInterval(alive);
    console.log(new Set([before, during, after].map((report) => JSON.stringify(report))).size, later);`;
  assert.equal(runScript(script), "1 0");
});

test("a worker that dies fails its run, and is replaced", async () => {
  const other = await load({ workers: 1 });
  const started = []; // another lab's rehearsal may be among them
  process.on("worker", (worker) => started.push(worker));
  const onProgress = (share) => share > 0 && started.forEach((worker) => worker.terminate());
  await assert.rejects(other.run(endless, { onProgress }), /engine stopped/);
  assert.deepEqual(await other.run(withScenarios(500)), await lab.run(withScenarios(500)));
});

test("the calling thread does the work if workers cannot start", async () => {
  cpSync("node_modules/reservelab", "bundled", { recursive: true });
  rmSync("bundled/node-worker.js");
  const alone = await (await import("./bundled/index.js")).load();
  assert.deepEqual(await alone.run(withScenarios(2000)), await lab.run(withScenarios(2000)));
});

test("no global was added", () => {
  // Node.js adds a symbol of its own when its web classes are first used.
  assert.deepEqual(Reflect.ownKeys(globalThis).filter((key) => typeof key === "string" && !globalsBefore.includes(key)), []);
});
