import assert from "node:assert/strict";
import { command, withCores } from "./site.js";
import { becomes, builtIn, button, download, field, finished, go, openSettings, load, openFile, row, savedFund, shows, table, visit } from "./support.js";

const example = await builtIn("annuity-fund");

async function chartData(page, title) {
  const figure = page.locator("figure", { has: page.getByRole("heading", { name: title, exact: true }) });
  await button(figure, "Data table").click();
  const rows = await table(page, title);
  await button(figure, "Data table").click();
  return rows;
}

// The command prints the same tables, with runs of spaces between their cells.
function assertPrinted(rows, printed) {
  const lines = new Set(printed.split("\n").map((line) => line.split(/ {3,}/).join("|")));
  assert.ok(rows.length > 5);
  for (const cells of rows) assert.ok(lines.has(cells.join("|")), `The command did not print ${cells}`);
}

visit("a seed gives the same figures on one worker, on three, and natively", async (page) => {
  await openFile(page, "fund.json", { ...example, simulation: { paths: 20_001, seed: 0 }, annuity: { paths: 1001, step: "25%" } });
  const printed = [command("simulate", "--paths", "20001", "--seed", "0"), command("annuity", "--paths", "1001"), command("simulate", "adequacy")];
  for (const cores of [1, 3]) {
    await withCores(page, cores);
    await go(page, "Simulate");
    await openSettings(page);
    await button(page, "Projection").click();
    await finished(page);
    assertPrinted(await chartData(page, "Assets"), printed[0]);
    await button(page, "Does the reserve hold?").click();
    await openSettings(page);
    await finished(page);
    assertPrinted(await table(page, "Each reserve against its claim"), printed[2]);
    await go(page, "Annuity");
    await openSettings(page);
    await finished(page);
    assertPrinted(await table(page, "Return on capital, beside the paper’s Table 1"), printed[1]);
  }
});

visit("a run can be cancelled, keeping what it had, and a worker that dies loses nothing", async (page) => {
  await go(page, "Simulate");
  await openSettings(page);
  await field(page, "Paths").fill("2000000");
  await shows(page.locator(".job").first(), /Cancel[^]*\n(?!10,000)[\d,]+ paths, seed 2005/);
  await button(page, "Cancel").click();
  await shows(page.locator(".job").first(), /Stopped early[^]*Chance of a shortfall/);

  await button(page, "Run again").click();
  await button(page, "Cancel").waitFor();
  await becomes(async () => {
    await Promise.allSettled(page.workers().map((worker) => worker.evaluate("wasm_bindgen.answer = () => { throw new Error('out of memory'); }")));
    return page.locator(".job").first().innerText();
  }, /stopped unexpectedly. Nothing you entered is lost/);
  assert.equal((await savedFund(page)).simulation.paths, 2_000_000);
  await page.keyboard.press("Escape");
  await field(page, "Paths").fill("600");
  await shows(page.locator(".job").first(), /600 paths, seed 2005/);
});

visit("a cancelled annuity run shows each mix that it had finished, beside the paper’s", async (page) => {
  await openFile(page, "fund.json", { ...example, annuity: { paths: 100_000 } });
  await go(page, "Annuity");
  await openSettings(page);
  await shows(page.locator(".job").first(), /of 441 mixes so far/);
  await button(page, "Cancel").click();
  await shows(page.locator(".job").first(), /Stopped early/);
  // The first part has the business all in bonds, which is every fifth row of Table 1.
  const rows = await table(page, "Return on capital, beside the paper’s Table 1");
  assert.deepEqual(rows.filter(([mix]) => mix.startsWith("100%")).map(([, , printed]) => printed), ["5.0", "5.7", "6.4", "7.1", "7.7"]);
  assert.deepEqual(rows.filter(([, median]) => /± 0\.0+$/.test(median)), []);
});

visit("an invalid matrix is explained, and its repair runs", async (page) => {
  await openFile(page, "fund.json", { ...example, simulation: { correlations: "own", rank_S_I: -0.95, rank_S_Q: 0.95, rank_I_Q: 0.95 } });
  await go(page, "Simulate");
  await openSettings(page);
  await shows(page.getByRole("alert"), /No set of variables can have all these correlations/);
  await button(page, "Use the nearest valid matrix").click();
  await shows(page.locator(".job").first(), /10,000 paths/);
  assert.ok((await savedFund(page)).simulation.rank_S_I > -0.95);
});

visit("weights that miss 100% are marked, and the entry stays", async (page) => {
  await go(page, "Simulate");
  await openSettings(page);
  await field(page, "Portfolio").selectOption("own");
  await button(page, "My own mix").click();
  await field(page, "Weight, S Australian shares").fill("50");
  await shows(page.locator(".settings .error"), /add up to 114%/);
  await shows(page.locator(".excuse"), /Mend the marked entries/);
  assert.equal(await field(page, "Weight, S Australian shares").inputValue(), "50");
});

visit("past returns that are loaded are replayed, and download with their errors as numbers", async (page) => {
  await openFile(page, "fund.json", { ...example, simulation: { historical: true, portfolio: "own", ...Object.fromEntries([..."IQPFJCN"].map((code) => [`weight_${code}`, 0])), weight_S: 1, cash_flow: 0, driver: "earnings", years: 6 } });
  await go(page, "Simulate");
  await openSettings(page);
  await shows(page.getByRole("alert"), /Load a table of past returns/);
  await page.locator(".groups").getByRole("button", { name: "Past returns" }).click();
  await load(page, "returns.csv", "Year,S\n2001,10%\n2002,-20%\n2003,25%\n2004,0%\n2005,50%\n2006,20%\n", { "Columns that do not say are": "return" });
  await shows(page.locator(".job").first(), /replays 6 past years/);
  await finished(page);
  // Six years from any start are the same six: 110 × 1.1 × 0.8 × 1.25 × 1.5 × 1.2.
  const figure = page.locator("figure", { has: page.getByRole("heading", { name: "Assets", exact: true }) });
  await button(figure, "Data table").click();
  const lines = String(await download(page, button(figure, /Download CSV/))).trim().split(/\r?\n/);
  assert.match(lines[0], /"Year",5%,"Standard error",25%/);
  assert.equal(lines.at(-1), `6${",217.8,0.0".repeat(5)}`);
});

visit("a link carries the settings and the part of the page", async (page, site) => {
  await go(page, "Simulate");
  await button(page, "Tails").click();
  await openSettings(page);
  await field(page, "Experiment").selectOption("3");
  await button(page, "Share").click();
  const link = await page.locator("dialog input, dialog textarea").first().inputValue();
  const other = await site.visit();
  await other.page.goto(link);
  await shows(other.page.locator(".finding"), /gives the combined risk, within sampling error/);
  await other.context.close();
});

visit("the annuity takes a life table, refuses a bad one, and goes to the fund in one tap", async (page) => {
  await openFile(page, "fund.json", { ...example, annuity: { paths: 400, step: "25%", joint: false, improvement: false, expenses: 0, contracts: 2 } });
  await go(page, "Annuity");
  await openSettings(page);
  await button(page, "My own life table").click();
  await page.locator(".settings input[type=file]").setInputFiles({ name: "gap.csv", mimeType: "text/csv", buffer: Buffer.from("Age,Male\n65,0.5\n67,1\n") });
  await shows(page.locator(".notices"), /was not opened[^]*Line 3: There is no rate for age 66/);
  await load(page, "table.csv", "Age,qx\n65,0.5\n66,1\n", { qx: "male" });
  await shows(page.locator(".job"), /the reserve is £17,296/);
  await finished(page);
  assert.equal((await row(page, "Return on capital, beside the paper’s Table 1", "100%, 100%"))[1], "5.0");
  await button(page, "Send 2 annuities to the fund as a liability").click();
  assert.deepEqual((await savedFund(page)).liabilities.at(-1).cash_flows, [[0.5, 27_000], [1.5, 9000]]);
});
