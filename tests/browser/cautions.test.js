// Cautions and cover, beside the figure on each page that gives one.
import assert from "node:assert/strict";
import { PHONE } from "./site.js";
import { awkward, becomes, button, field, finished, go, openFile, openMenu, reserves, row, savedFund, shows, visit } from "./support.js";

const caution = (page, title) => page.locator(".caution", { hasText: title });

async function openReport(page) {
  await openMenu(page);
  await button(page, "Save…").click();
  await button(page, "Client report").click();
}

visit("a plain fund has no cautions", async (page) => {
  await openFile(page, "fund.json", await awkward("equity"));
  await becomes(() => reserves(page).then(([, taskforce]) => taskforce), "89.6");
  await finished(page);
  assert.equal(await page.locator(".caution").count(), 0);
});

visit("unrated bonds are cautioned on every page and in the report, and can be rated in one step", async (page) => {
  await openFile(page, "fund.json", await awkward("usd-unrated"));
  await shows(caution(page, "Unrated holdings"), /31,100.0 of unrated bonds are charged as BB. If AAA government/);
  await shows(caution(page, "No allowance for credit"), /AS 2.03/);
  await go(page, "Compare");
  await caution(page, "Unrated holdings").locator("summary").click();
  await shows(caution(page, "Unrated holdings"), /APRA 2010/);
  await go(page, "Simulate");
  await button(page, "Does the reserve hold?").click();
  await finished(page);
  await caution(page, "Unrated holdings").waitFor();
  await openReport(page);
  await shows(caution(page, "Unrated holdings"), /Give each a rating/);

  await go(page, "Reserve");
  await field(page, "Rate every unrated holding").selectOption("AAA government");
  await becomes(() => page.locator(".caution").count(), 0);
  const [bonds] = (await savedFund(page)).assets;
  assert.deepEqual([bonds.rating, bonds.issuer], ["AAA", "national_government"]);
});

visit("a caution's fix gives the figure that it promised, and can be undone", async (page) => {
  await openFile(page, "fund.json", await awkward("low-cash-vs-annuity"));
  const reversion = caution(page, "Relies on mean reversion");
  await reversion.locator("summary").tap();
  const [, promised] = (await reversion.innerText()).match(/asks AUD\s([\d.]+), not AUD\s0.0/);
  await button(page, "Switch off mean reversion").tap();
  await becomes(() => reserves(page).then(([, taskforce]) => taskforce), promised);
  await openMenu(page);
  await button(page, "Undo").tap();
  await becomes(() => reserves(page).then(([, taskforce]) => taskforce), "0.0");
}, PHONE);

visit("a company is not covered while one statutory fund is short", async (page) => {
  await openFile(page, "fund.json", await awkward("two-funds"));
  await shows(page.locator(".verdict"), /“Main fund” is AUD\s478.8 short of AS 2.03’s reserve/);
  for (const open of [() => go(page, "Compare"), () => openReport(page)]) {
    await open();
    await page.getByText("the company meets none of them").first().waitFor();
    assert.match((await row(page, "By statutory fund", "AS 2.03 solvency"))[0], /short by 478.8/);
  }
});
