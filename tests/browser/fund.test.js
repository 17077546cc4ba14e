// The Fund page, and its grid.
import assert from "node:assert/strict";
import { becomes, button, field, focused, go, paste, reserves, row, savedFund, shows, tenths, visit } from "./support.js";

const column = (page, key) => page.locator(`[aria-label=assets] .position > .${key} input`).evaluateAll((all) => all.map((input) => input.value));

visit("arrows and Enter move between cells, and a new row is no mistake until it is left", async (page) => {
  await go(page, "Fund");
  await field(page, "Asset 4, duration").focus();
  for (const [key, reached] of [
    ["ArrowUp", "Asset 3, duration"],
    ["ArrowRight", "Asset 3, rating"],
    ["Enter", "Asset 4, rating"],
    ["ArrowDown", "Asset 5, rating"],
    ["ArrowLeft", "Asset 5, value"],
    ["ArrowLeft", "Asset 5, kind"],
    ["ArrowDown", "Asset 6, kind"],
    ["Enter", "Asset 7, kind"],
    ["Enter", "Asset 8, name"],
  ]) {
    await page.keyboard.press(key);
    await becomes(() => focused(page), reached);
  }
  await page.keyboard.type("Half a row");
  assert.deepEqual(await reserves(page), ["68.6", "45.6"]);
  assert.equal(await page.locator(".position .error").count(), 0);
  await page.keyboard.press("ArrowUp");
  await becomes(() => reserves(page), ["—", "—"]);
  await button(page, "Remove Asset 8").press("Enter");
  await becomes(() => focused(page), "Asset 7, name");
  assert.deepEqual(await reserves(page), ["68.6", "45.6"]);
});

visit("a column pastes, fills down, sorts, filters and changes in bulk", async (page) => {
  await go(page, "Fund");
  await field(page, "Asset 2, value").focus();
  await paste(page, "1,200\r\n300\r\n");
  await becomes(() => column(page, "value"), ["380", "1,200", "300", "110", "50", "120", "30"]);
  await field(page, "Asset 3, duration").press("Control+d");
  await becomes(() => column(page, "duration"), ["7", "5", "5", "9"]);
  await button(page, /^Sort assets by Value/).click();
  await becomes(() => column(page, "value"), ["30", "50", "110", "120", "300", "380", "1,200"]);
  await field(page, "Find assets").fill("corporate");
  await field(page, "Tick all the assets found").check();
  await field(page, "Set the kind of many assets").selectOption("Government bond");
  const { assets } = await savedFund(page);
  assert.deepEqual(assets.map(({ value }) => value), [380, 1200, 300, 110, 50, 120, 30]);
  assert.deepEqual(assets.map(({ issuer }) => Boolean(issuer)), [true, true, true, true, false, false, false]);
  await button(page, "Remove them").click();
  await becomes(() => row(page, "By class", "Total"), ["690.0", "100.0%", "930.0"]);
});

visit("any two yields give the third", async (page) => {
  await go(page, "Fund");
  await field(page, "Ten-year nominal yield (%)").fill("4.3");
  await field(page, "Real yield (%)").fill("1.9");
  await becomes(() => field(page, "Anticipated inflation (%)").inputValue(), "2.4");
  await field(page, "Anticipated inflation (%)").fill("3");
  await becomes(() => field(page, "Ten-year nominal yield (%)").inputValue(), "4.9");
});

visit("cash flows can be pasted, and an expired option is marked where it stands", async (page) => {
  await go(page, "Fund");
  await button(page, "More about Liability 1").click();
  await field(page, "Given by").selectOption("cash_flows");
  await field(page, "Cash flows").fill("Year\tAmount\n8\t1,100\n");
  assert.deepEqual((await savedFund(page)).liabilities[0].cash_flows, [[8, 1100]]);
  await field(page, "Liability 1, value").fill("");
  // 1,100 in eight years, at 5.7%.
  await shows(page.locator(".flows .hint"), new RegExp(`worth AUD.${tenths(1100 / 1.057 ** 8)}m, with a duration of 8.00 years`));
  await field(page, "Fund").selectOption("Life company with derivatives");
  await button(page, "More about Asset 10").click();
  await field(page, "Time to expiry (years)").fill("0");
  await shows(page.locator(".position .error"), /has expired/);
  await shows(page.locator(".verdict"), /Index puts/);
});

visit("rows can be added, removed and brought back", async (page) => {
  await go(page, "Fund");
  await button(page, "Remove Asset 2").click();
  await becomes(() => field(page, "Asset 2, name").inputValue(), "Corporate bonds, BBB");
  await button(page, "Undo").click();
  await becomes(() => field(page, "Asset 2, name").inputValue(), "Corporate bonds, A");
  await button(page, "Add a liability").click();
  await field(page, "Liability 4, kind").selectOption("immediate");
  await field(page, "Liability 4, value").fill("1,000");
  await shows(page.locator(".verdict"), /deficit of AUD\s930.0m/);
});

visit("a changed parameter is marked, saved and reset", async (page) => {
  await go(page, "Fund");
  await page.getByText("Parameters, and your own bases").click();
  await field(page, "Dividend and rental yield shock (%)").fill("2");
  await shows(page.locator(".result .badge"), "edited");
  assert.deepEqual((await savedFund(page)).parameters, { "taskforce-solvency": { dividend_shock: 0.02 } });
  await button(page, "Reset Dividend and rental yield shock to 1.25%").click();
  await becomes(() => reserves(page), ["68.6", "45.6"]);
  assert.equal(await page.locator(".parameter.changed").count(), 0);
});

visit("a yield can be given a curve", async (page) => {
  await go(page, "Fund");
  await page.getByText("Yield curves").click();
  await button(page, "Give the real yield a curve").click();
  await field(page, "Real yield, row 1, Rate (%)").fill("2");
  assert.deepEqual((await savedFund(page)).market.real_yield, [[1, 0.02], [10, 0.0295]]);
});
