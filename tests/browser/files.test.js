import assert from "node:assert/strict";
import { readFile } from "node:fs/promises";
import { becomes, builtIn, button, expected, field, fixture, openFile, reserves, savedFund, shows, tenths, visit } from "./support.js";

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
  await field(page, "Set the rating of many rows").selectOption("BBB");
  await becomes(() => field(page, "Asset 3, rating").inputValue(), "BBB");
});

visit("an ambiguous file is not imported until its question is answered", async (page) => {
  await openFile(page, "ambiguous.csv", "name;kind;value\nDeposit;cash;1.234\n");
  await shows(page.getByRole("dialog"), /“1.234” could be thousands or decimals/);
  assert.ok(await button(page, "Import").isDisabled());
  await field(page, "Decimal mark").selectOption("comma");
  await page.getByLabel("Keep the 3 liabilities").check();
  await button(page, "Import").click();
  const fund = await savedFund(page);
  assert.deepEqual([fund.assets[0].value, fund.liabilities[0].value], [1234, 720e6]);
});
