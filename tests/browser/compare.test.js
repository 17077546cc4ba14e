import assert from "node:assert/strict";
import { PHONE } from "./site.js";
import { becomes, builtIn, button, disclose, expected, field, finished, go, openFile, row, savedFund, shows, table, tenths, visit } from "./support.js";

const figures = expected["annuity-fund"];
const WHAT_IFS = "The fund beside its what-ifs";
const capital = (page) => page.locator(".basis-bar strong");

visit("every basis is shown in order of date, with its cover and target", async (page) => {
  await go(page, "Compare");
  const rows = await table(page, "Cover");
  assert.deepEqual(rows.map(([name]) => name.split(" ")[0]), ["AS", "AS", "Taskforce", "Taskforce", "LPS", "LPS", "GPS", "APRA"]);
  assert.deepEqual([1, 2, 4].map((at) => rows[4][at]), [tenths(figures["lps-solvency"].amount), "0.93×", "95%"]);
  assert.deepEqual([1, 2, 4].map((at) => rows[7][at]), [tenths(figures["apra-2010"].amount), "0.78×", "99.5%"]);
  assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 390);
  await page.goBack();
  await shows(page.locator(".verdict"), /covers both/);
}, PHONE);

visit("APRA's appendices are examples, with the prescribed amount and the cross-multiplication table", async (page) => {
  await go(page, "Compare");
  await field(page, "Fund").selectOption("APRA 2010, Appendix C");
  // The paper prints 141.5, from falls that it has rounded.
  await becomes(() => row(page, "APRA 2010: the prescribed capital amount", "Prescribed capital amount"), ["141.4"]);
  await field(page, "Fund").selectOption("APRA 2010, Appendix B");
  await disclose(page, "The working");
  await becomes(() => row(page, "Charges, and the directions chosen", "sign"), ["1", "−1", "1", "1", "1", "1", "1"]);
  assert.deepEqual(await row(page, "Cross-multiplied charges", "INF"), ["0", "21,389", "0", "0", "0", "0", "0"]);
});

visit("contributions add up to the capital", async (page) => {
  await go(page, "Compare");
  await disclose(page, "By risk, class and position");
  await page.getByText("By position", { exact: true }).click();
  const amounts = (await table(page, "By position")).map(([, amount]) => Number(amount.replace("−", "-")));
  assert.equal(amounts.pop(), 89.4);
  assert.ok(Math.abs(amounts.reduce((a, b) => a + b) - 89.4) < 0.3);
});

visit("before anything is opened it is three screens at most, and only the chosen bases show", async (page) => {
  await go(page, "Compare");
  await page.getByRole("region", { name: "Capital by risk, as a table" }).waitFor();
  assert.ok((await page.evaluate(() => document.documentElement.scrollHeight)) <= 3 * 800);
  await disclose(page, "Choose the bases that matter");
  for (const name of ["APRA 2010", "GPS 114"]) await page.getByRole("checkbox", { name }).uncheck();
  await becomes(async () => (await table(page, "Cover")).length, 6);
  await shows(capital(page), tenths(figures["lps-capital-adequacy"].amount));
  assert.deepEqual((await savedFund(page)).hidden_bases, ["gps-114", "apra-2010"]);
});

visit("a what-if of the size that reverse stress gives leaves no surplus", async (page) => {
  await go(page, "Compare");
  await disclose(page, "Reverse stress");
  const limits = (name) => row(page, "How far markets can move before the surplus is gone", name);
  // Shares of 120 lose the surplus of 70. Property of 30 can never lose it.
  await becomes(() => limits("Share prices"), ["−58.3%", "survives"]);
  assert.deepEqual(await limits("Property prices"), ["survives", "survives"]);
  for (const name of ["Share prices", "Real yields", "Inflation", "Credit spreads"]) await button(page, new RegExp(`^Try .*${name}`, "i")).click();
  await becomes(() => row(page, WHAT_IFS, "Surplus"), ["70.0", "0.0", "0.0", "0.0", "0.0"]);
});

visit("the least-capital mix becomes a what-if, and only then can become the fund", async (page) => {
  const fund = await savedFund(page);
  await go(page, "Compare");
  await disclose(page, "The least-capital mix");
  await page.locator(".job[aria-busy=false]").waitFor();
  const [least] = await row(page, "Mixes on the frontier", "Least");
  assert.ok(Number(least) < 45);
  await button(page, "Try Least").click();
  await becomes(async () => (await row(page, WHAT_IFS, "APRA 2010"))[1]?.split(" ")[0], least);
  assert.deepEqual((await savedFund(page)).assets, fund.assets);
  await shows(capital(page), "89.4");
  await button(page, "Make this the fund").click();
  await shows(capital(page), least);
  assert.match((await savedFund(page)).provenance[0], /by the what-if “Least-capital mix”/);
  await button(page, "Undo").click();
  await shows(capital(page), "89.4");
});

visit("a what-if can change a position and a parameter, and its mistake stops only itself", async (page) => {
  await go(page, "Compare");
  const before = Number((await row(page, "Cover", "GPS 114"))[0]);
  await button(page, "Add a what-if").click();
  await disclose(page, "Change or add positions");
  await button(page, "Change a position").click();
  await field(page, "Position").selectOption("Australian shares");
  await field(page, "Value").fill("220");
  await disclose(page, "Change parameters");
  await field(page, "A parameter").selectOption("parameters.gps-114.listed_equity");
  await button(page, "Change it").click();
  await field(page, "Listed equities (%)").fill("20");
  // 220 at 20%, in place of 120 at 16%.
  await becomes(async () => (await row(page, WHAT_IFS, "GPS 114"))[1]?.split(" ")[0], tenths(before + 44 - 19.2));
  await field(page, "Share prices (%)").fill("-100");
  await shows(page.locator(".what-if .field .error"), /above −100%/);
  await shows(capital(page), "89.4");
});

visit("a year of the user’s own series is a preset", async (page) => {
  const series = [{ name: "ASX", measure: "index", role: "S", start: "2007-12", step: 12, values: [100, 60, 78] }];
  await openFile(page, "fund.json", { ...(await builtIn("annuity-fund")), series });
  await go(page, "Compare");
  await field(page, "A past year").selectOption("As in 2008");
  await button(page, "Add that year").click();
  await finished(page);
  await becomes(() => row(page, WHAT_IFS, "Surplus"), ["70.0", "22.0"]);
});

visit("limits that no mix can meet are marked, and stay", async (page) => {
  await go(page, "Compare");
  await disclose(page, "The least-capital mix");
  await page.getByText("Limits and expected returns").click();
  await field(page, "Least, Cash").fill("70");
  await field(page, "Least, Equity").fill("50");
  await shows(page.locator(".parameters .error"), /add up to 120%/);
  assert.equal(await page.locator(".job").count(), 0);
  assert.deepEqual((await savedFund(page)).mix, { least_cash: 0.7, least_equity: 0.5 });
  await shows(capital(page), "89.4");
});

visit("a basis can be copied, edited and named", async (page) => {
  await go(page, "Fund");
  await page.getByText("Parameters, and your own bases").click();
  await field(page, "Parameters of").selectOption("GPS 114");
  await button(page, "Copy as my own").click();
  await field(page, "Name").last().fill("Board");
  await field(page, "Listed equities (%)").fill("26");
  assert.deepEqual((await savedFund(page)).custom_bases, [{ name: "Board", copy_of: "gps-114", parameters: { listed_equity: 0.26 } }]);
  await go(page, "Compare");
  await becomes(async () => Math.round((await row(page, "Cover", "Board"))[0] - (await row(page, "Cover", "GPS 114"))[0]), 12);
});
