import assert from "node:assert/strict";
import { readFile } from "node:fs/promises";
import { becomes, button, field, finished, fixture, go, openSettings, load, row, savedFund, shows, table, visit } from "./support.js";

const reserveBank = await readFile(fixture("reserve-bank-table.csv"));

visit("it opens on a simulated market that says so, and on Table 9.1", async (page) => {
  await go(page, "History");
  await openSettings(page);
  await shows(page.locator(".job"), /Simulated, not history[^]*Speed of reversion/);
  assert.equal(await button(page, /^Take the latest yields/).count(), 0);
  await button(page, "Assumptions").click();
  await finished(page);
  assert.deepEqual((await row(page, "Moments of annual forces", "Average")).slice(1), ["8.86", "−0.85", "2.15"]);
  await button(page, "Simulated").click();
  for (const [analysis, words] of [["Correlations", /Rank correlation/], ["Leads and lags", /Leads and lags[^]*closely|strongest/], ["Autocorrelations", /with the next’s/], ["Two cycles", /Short cycle/], ["Backdating", /would add 2\d years/], ["The effect of an outlier", /deviations from the mean/]]) {
    await field(page, "Analysis").selectOption({ label: analysis });
    await shows(page.locator(".job"), words);
  }
});

visit("a loaded table is fitted, back-tested, and put to use", async (page) => {
  await go(page, "History");
  await openSettings(page);
  await load(page, "table.csv", reserveBank);
  await shows(page.locator(".job"), /Government 10 year bond[^]*lacks 1 value, first at 1969-03/);
  await button(page, "Make the fits a basis").click();
  await finished(page);
  await button(page, "Take the latest yields as the fund’s market").click();
  await button(page, "Back-test").click();
  await finished(page);
  assert.ok((await table(page, "Breaches against the target")).some(([basis]) => basis === "Fitted to history"));
  const [, nominal, real] = String(reserveBank).match(/31-Dec-1974,([\d.]+),([\d.]+)/).map((figure) => figure / 100);
  const { market } = await savedFund(page);
  assert.ok(Math.abs(market.real_yield - real) < 1e-9 && Math.abs(market.inflation - (nominal - real)) < 1e-9);
});

visit("Table 9.1 becomes the simulation’s assumptions, and its past returns", async (page) => {
  await go(page, "History");
  await openSettings(page);
  await button(page, "Assumptions").click();
  await button(page, "Make these the simulation’s assumptions").click();
  await shows(page.locator(".notices"), /fitted moments for F/);
  await finished(page);
  await button(page, "Replay these years in the simulation").click();
  await go(page, "Simulate");
  await openSettings(page);
  await shows(page.locator(".job").first(), /replays 38 past years/);
});

visit("doubtful dates are asked about, and a constant series is explained and kept", async (page) => {
  await go(page, "History");
  await openSettings(page);
  const flat = ["Date,Yield (%)", ...Array.from({ length: 12 }, (_, year) => `01/06/${2000 + year},5`)].join("\n");
  await load(page, "flat.csv", flat, { "Dates are": "day-first" });
  await shows(page.locator(".job [role=alert]"), /“Yield \(%\)” is constant/);
  await page.reload();
  await openSettings(page);
  await becomes(() => field(page, "Name").inputValue(), "Yield (%)");
});
