import assert from "node:assert/strict";
import { readFile } from "node:fs/promises";
import { becomes, builtIn, button, disclose, download, expected, field, finished, fixture, go, openFile, reserves, row, savedFund, shows, tenths, visit } from "./support.js";

visit("a fund document opens, and saves as it was", async (page) => {
  const fund = { ...(await builtIn("foreign-and-concentrated")), name: "<b>Client</b> =1+1" };
  await openFile(page, "client.json", fund);
  const amounts = ["as-solvency", "taskforce-solvency"].map((basis) => tenths(expected["foreign-and-concentrated"][basis].amount));
  await becomes(() => reserves(page), amounts);
  assert.deepEqual(await savedFund(page), fund);
  assert.equal(await page.locator("main b").count(), 0);
});

visit("holdings say what was assumed, and take a rating for all rows", async (page) => {
  await openFile(page, "manager.csv", await readFile(fixture("manager-holdings.csv")));
  const dialog = page.getByRole("dialog");
  await shows(dialog, /3 assets worth 10,000,000.75[^]*are modified[^]*have no rating/);
  await field(page, "Rating for rows that have none").selectOption("A");
  await shows(dialog, /They were given A/);
  await button(page, "Import").click();
  await shows(page.locator(".verdict"), /no liabilities/);
  assert.deepEqual((await savedFund(page)).assets.map((asset) => asset.rating), ["A", "A", "A"]);
  await go(page, "Fund");
  await field(page, "Set the rating of many assets").selectOption("BBB");
  await becomes(() => field(page, "Asset 3, rating").inputValue(), "BBB");
  await go(page, "Report");
  await shows(page.locator(".report"), /still those of April 2005[^]*Assumptions made on import[^]*Imported from “manager.csv”[^]*are modified/);
});

visit("an ambiguous file is not imported until its question is answered", async (page) => {
  await openFile(page, "ambiguous.csv", "name;kind;value\nDeposit;cash;1.234\n");
  await shows(page.getByRole("dialog"), /“1.234” could be thousands or decimals/);
  assert.ok(await button(page, "Import").isDisabled());
  await field(page, "Decimal mark").selectOption("comma");
  await field(page, "What to do with it").selectOption("Keep the liabilities");
  await button(page, "Import").click();
  const fund = await savedFund(page);
  assert.deepEqual([fund.assets[0].value, fund.liabilities[0].value], [1234, 720e6]);
});

const QUARTERLY = (shares, total) => `Class,Name,Worth now\nCash,Wattle,100\nWidgets,Ironbark,${shares}\nTotal investments,,${total}\n`;

visit("the dialog reconciles first, and its grid follows each answer", async (page) => {
  await openFile(page, "june.csv", QUARTERLY(500, 650));
  const dialog = page.getByRole("dialog");
  const fates = () => dialog.locator(".file-grid tbody th span:last-child").allTextContents();
  await shows(dialog.getByRole("region", { name: "Reconciliation" }), /total\s*650\s*Read\s*600\s*Gap\s*50[^]*unexplained/);
  assert.ok(await button(page, "Import").isDisabled());
  await field(dialog, "Widgets").selectOption("property");
  await becomes(fates, ["Headings", "Cash", "Property", "A total of 650, which is not the sum of its rows"]);
  await field(dialog, "Column B holds").selectOption("ignore");
  await button(page, "Use the suggested answers").click();
  await button(page, "Import").click();
  assert.deepEqual((await savedFund(page)).assets.map(({ kind, value }) => [kind, value]), [["cash", 100], ["property", 500]]);
});

visit("next quarter’s file takes the same answers, until they are forgotten", async (page) => {
  const dialog = page.getByRole("dialog");
  await openFile(page, "june.csv", QUARTERLY(500, 600));
  await field(dialog, "Widgets").selectOption("property");
  await button(page, "Use the suggested answers").click();
  await button(page, "Import").click();
  await page.reload();
  await openFile(page, "september.csv", QUARTERLY(520, 620));
  await shows(dialog, /2 assets worth 620[^]*2 answers are taken from the last file/);
  assert.equal(await field(dialog, "Widgets").inputValue(), "property");
  await button(page, "Start afresh").click();
  await shows(dialog, /leaves 2 questions/);
});

visit("a typed answer counts without leaving its field, and a repeated name is pointed out", async (page) => {
  const dialog = page.getByRole("dialog");
  const file = "Name,Kind,Value\nWattle 2031,bond,100\n";
  await openFile(page, "june.csv", file);
  await field(dialog, "Duration for bonds with none, in years").pressSequentially("6.5");
  await shows(dialog, /Each takes 6.5 years/);
  await button(page, "Import").click();
  assert.equal((await savedFund(page)).assets[0].duration, 6.5);
  await openFile(page, "september.csv", file);
  await field(dialog, "What to do with it").selectOption("Add to this fund");
  await shows(dialog, /already has “Wattle 2031”/);
});

visit("cells can be pasted, and a file dropped", async (page) => {
  await page.evaluate(() => {
    const clipboardData = new DataTransfer();
    clipboardData.setData("text/plain", "Date\tOutgo\r\n30/06/2006\t50\r\n");
    document.body.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true, cancelable: true }));
  });
  await field(page, "Valuation date").fill("2005-06-30");
  await button(page, "Import").click();
  assert.deepEqual((await savedFund(page)).liabilities[3], { name: "Outgo", kind: "fixed", cash_flows: [[1, 50]] });
  await page.evaluate(() => {
    const dataTransfer = new DataTransfer();
    dataTransfer.items.add(new File(["Term,Real yield (%)\n1,2\n10,3\n"], "curve.csv"));
    document.body.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true, cancelable: true }));
  });
  await button(page, "Import").click();
  await becomes(() => field(page, "Real yield slider").inputValue(), "3");
});

visit("the workbook opens again as the same fund", async (page) => {
  await field(page, "Fund").selectOption("Life company with derivatives");
  await go(page, "Compare");
  await field(page, "A past year").selectOption("Worst year for bonds");
  await button(page, "Add that year").click();
  const fund = await savedFund(page);
  await button(page, "Save…").click();
  const workbook = await download(page, button(page, "Excel workbook"));
  await field(page, "Fund").selectOption("Exactly matched");
  await openFile(page, "fund.xlsx", workbook);
  await button(page, "Import").click();
  assert.deepEqual(await savedFund(page), fund);
});

visit("a table downloads as CSV with names as text", async (page) => {
  await go(page, "Fund");
  await field(page, "Asset 6, name").fill("=1+1");
  await go(page, "Compare");
  await disclose(page, "By risk, class and position");
  await page.getByText("By position", { exact: true }).click();
  assert.match(String(await download(page, button(page, "Download CSV of By position"))), /^"'=1\+1",[\d.]+,[\d.]+,120.0\r$/m);
});

visit("the report has every part, and prints on A4", async (page) => {
  await button(page, /^Credit risk/).click();
  await page.getByLabel("Include this proposal").uncheck();
  await button(page, "Save…").click();
  await button(page, "Client report").click();
  for (const name of ["The least-capital mix", "Simulation of each reserve"]) await page.getByRole("checkbox", { name }).check();
  await finished(page);
  assert.deepEqual(await page.locator(".report h3.part").allTextContents(), [
    "Summary", "Results", "From the old reserve to the Taskforce’s", "What drives the capital", "Sensitivities", "Reverse stress",
    "The least-capital mix", "Simulation of each reserve", "The bases", "The fund and its market", "Limitations", "References",
  ]);
  await shows(page.locator(".report"), /short by AUD\s53.4m on AS 3.03 capital adequacy[^]*Credit risk\s+on\s+off/);
  // The Taskforce's dividend yield of 3.7% reverts a quarter of the way to 4%, and then rises 1.25 points.
  assert.deepEqual(await row(page, "Taskforce solvency", "Dividend yield"), [`Reverts up 0.08 points, then rises 1.25 points, so prices fall ${tenths(100 * (1 - 3.7 / 5.025))}%`]);
  assert.match((await page.pdf({ preferCSSPageSize: true })).toString("latin1"), /MediaBox \[0 0 59[45][.\d]* 84[12]/);
});
