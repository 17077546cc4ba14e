import assert from "node:assert/strict";
import { PHONE } from "./site.js";
import { becomes, button, expected, field, go, row, savedFund, shows, table, tenths, visit } from "./support.js";

const figures = expected["annuity-fund"];
const capital = (page) => page.locator(".basis-bar strong");

visit("every basis is shown in order of date, with its cover and target", async (page) => {
  await go(page, "Compare");
  const rows = await table(page, "Cover");
  assert.deepEqual(rows.map(([name]) => name.split(" ")[0]), ["AS", "AS", "Taskforce", "Taskforce", "LPS", "LPS", "GPS", "APRA"]);
  assert.deepEqual(rows[4].slice(1, 4), [tenths(figures["lps-solvency"].amount), "0.93×", "95%"]);
  assert.deepEqual(rows[7].slice(1, 4), [tenths(figures["apra-2010"].amount), "0.78×", "99.5%"]);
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
  await becomes(() => row(page, "Charges, and the directions chosen", "sign"), ["1", "−1", "1", "1", "1", "1", "1"]);
  assert.deepEqual(await row(page, "Cross-multiplied charges", "INF"), ["0", "21,389", "0", "0", "0", "0", "0"]);
});

visit("contributions add up to the capital", async (page) => {
  await go(page, "Compare");
  await page.getByText("By position", { exact: true }).click();
  const amounts = (await table(page, "By position")).map(([, amount]) => Number(amount.replace("−", "-")));
  assert.equal(amounts.pop(), 89.4);
  assert.ok(Math.abs(amounts.reduce((a, b) => a + b) - 89.4) < 0.3);
});

visit("the reverse stress table gives the yield at which the surplus is gone", async (page) => {
  await go(page, "Compare");
  const limits = (name) => row(page, "How far each yield can move before the surplus is gone", name);
  // Shares of 120 lose the surplus of 70 at 3.7% × 120 ÷ 50. Property of 30 can never lose it.
  assert.deepEqual(await limits("Dividend yield"), ["3.70%", "survives", "+5.18 to 8.88%"]);
  assert.deepEqual(await limits("Rental yield"), ["7.50%", "survives", "survives"]);
  await field(page, "Liability 3, value").fill("200");
  await shows(page.locator("section", { hasText: "Reverse stress" }), /already a deficit/);
});

visit("a pinned fund is shown beside the changed one", async (page) => {
  await go(page, "Compare");
  await button(page, "Pin this fund").click();
  await field(page, "Asset 6, value").fill("220");
  // 100 more of listed shares, at 16%.
  await becomes(async () => (await row(page, "Pinned, and now", "GPS 114"))[2], "+16.0");
  await button(page, "Go back to the pinned fund").click();
  await becomes(async () => (await row(page, "Pinned, and now", "GPS 114"))[2], "0.0");
});

visit("the least-capital mix applies with one tap, and undoes", async (page) => {
  await go(page, "Compare");
  await button(page, "Find the least capital").click();
  await page.locator(".job[aria-busy=false]").waitFor();
  const [least] = await row(page, "Mixes on the frontier", "Least");
  assert.ok(Number(least) < 45);
  await button(page, "Apply Least").click();
  await shows(capital(page), least);
  await button(page, "Undo").click();
  await shows(capital(page), "89.4");
});

visit("limits that no mix can meet are marked, and stay", async (page) => {
  await go(page, "Compare");
  await button(page, "Find the least capital").click();
  await page.getByText("Limits and expected returns").click();
  await field(page, "Least, Cash").fill("70");
  await field(page, "Least, Equity").fill("50");
  await shows(page.locator(".parameters .error"), /add up to 120%/);
  assert.equal(await page.locator(".job").count(), 0);
  assert.deepEqual((await savedFund(page)).mix, { least_cash: 0.7, least_equity: 0.5 });
  await shows(capital(page), "89.4");
});

visit("a basis can be copied, edited and named", async (page) => {
  await go(page, "Compare");
  await page.getByText("Parameters, and your own bases").click();
  await field(page, "Parameters of").selectOption("GPS 114");
  await button(page, "Copy as my own").click();
  await field(page, "Name").fill("Board");
  await field(page, "Listed equities (%)").fill("26");
  assert.deepEqual((await savedFund(page)).custom_bases, [{ name: "Board", copy_of: "gps-114", parameters: { listed_equity: 0.26 } }]);
  await becomes(async () => Math.round((await row(page, "Cover", "Board"))[0] - (await row(page, "Cover", "GPS 114"))[0]), 12);
});

visit("cash flows can be pasted, and an expired option is marked where it stands", async (page) => {
  await button(page, "More about Liability 1").click();
  await field(page, "Given by").selectOption("cash_flows");
  await field(page, "Cash flows").fill("Year\tAmount\n8\t1,100\n");
  assert.deepEqual((await savedFund(page)).liabilities[0].cash_flows, [[8, 1100]]);
  await field(page, "Fund").selectOption("Life company with derivatives");
  await button(page, "More about Asset 10").click();
  await field(page, "Time to expiry (years)").fill("0");
  await shows(page.locator(".position .error"), /has expired/);
  await shows(page.locator(".verdict"), /Index puts/);
});
