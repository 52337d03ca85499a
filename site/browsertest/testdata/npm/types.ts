// Each line that expects an error fails the check if the types let it pass.
import { load, type Case, type Report } from "reservelab";

const lab = await load();
const annuity = await lab.example("ag34-roll-up");
annuity.contract.funds.equity = 50_000;
annuity.basis.interest = "4.5%";
const report: Report = await lab.run(annuity, { signal: AbortSignal.timeout(1000), onProgress: (share) => share.toFixed(2) });
report.figures.total_reserve.toFixed(2);
await lab.vary(annuity, { by: { "basis.interest": ["3%", 0.04] }, figures: ["total_reserve"] });
await lab.solve(annuity, { for: "contract.funds.equity", until: { total_reserve: 90_000 } });
(await lab.read(annuity, "contracts", new Uint8Array(), { choose: { sheet: 1 } })).basis.interest = 0.04;

// @ts-expect-error: there is no such kind of file
await lab.read(annuity, "policies", "");
// @ts-expect-error: the key is misspelt
const misspelt: Case = { method: "ag34", contract: { isue_age: 60 } };
// @ts-expect-error: there is no such method
const unknown: Case = { method: "ag43" };
// @ts-expect-error: a case needs a method
await lab.run({ title: "No method" });
// @ts-expect-error: a date is text
annuity.valuation_date = new Date();
// @ts-expect-error: an age is a number
annuity.contract.issue_age = "sixty";
// @ts-expect-error: a rate in quotes needs its percent sign
annuity.basis.interest = "4.5";
