import assert from "node:assert/strict";
import { becomes, builtIn, button, field, go, openFile, reserves, shows, visit } from "./support.js";

visit("a bad entry stays, has its message beside it, and withholds the result", async (page) => {
  for (const [name, label, typed, message] of [
    ["Reserve", "Dividend yield", "0", /above 0%/],
    ["Reserve", "Equity share of assets", "abc", /“abc” is not a number/],
    ["Fund", "Real yield (%)", "", /Enter a number/],
    ["Fund", "Asset 1, value", "", /Enter a number/],
    ["Fund", "Asset 3, rating", "BBX", /“BBX” is not a known rating/],
  ]) {
    await go(page, name);
    const input = field(page, label);
    await input.fill(typed);
    await input.blur();
    await becomes(() => reserves(page), ["—", "—"]);
    assert.equal(await input.inputValue(), typed);
    await shows(page.locator(`[id="${await input.getAttribute("aria-describedby")}"]`), message);
    await go(page, "Reserve");
    await becomes(() => page.locator(".figure .overlay").count(), 3);
    await becomes(() => page.locator(".step").count(), 0);
    await button(page, "Undo").click();
    await becomes(() => reserves(page), ["68.6", "45.6"]);
  }
});

visit("a fund with no assets, and shocks that exhaust them, each say so", async (page) => {
  await go(page, "Fund");
  await field(page, "Fund").selectOption("Exactly matched");
  await field(page, "Asset 1, value").fill("1");
  await shows(page.locator(".verdict"), /Taskforce has no result.*no finite reserve exists/);
  await button(page, "Remove Asset 1").click();
  await shows(page.locator(".verdict"), /no assets/);
});

visit("a file with a misspelt field or a newer format is refused, and the fund stays", async (page) => {
  const fund = await builtIn("matched");
  await openFile(page, "newer.json", { ...fund, format: 2 });
  await shows(page.locator(".notice"), /format 2/);
  await openFile(page, "misspelt.json", { ...fund, assets: [{ kind: "cash", valeu: 1 }] });
  await shows(page.locator(".notice"), /assets\[0\].valeu.*Did you mean “value”/);
  await openFile(page, "notes.csv", "no table here");
  await shows(page.locator(".notice"), /No table of holdings/);
  assert.deepEqual(await reserves(page), ["68.6", "45.6"]);
});

visit("a mistake deep in a long table is one tap from the headline", async (page) => {
  const fund = await builtIn("matched");
  fund.assets = Array.from({ length: 3000 }, (_, row) => ({ ...fund.assets[0], rating: row === 2500 ? "ZZ" : "A" }));
  await openFile(page, "long.json", fund);
  await page.locator(".verdict").getByRole("button").click();
  await becomes(() => page.evaluate(() => document.activeElement.ariaLabel), "Asset 2501, rating");
  await page.keyboard.press("Control+a");
  await page.keyboard.type("A");
  await shows(page.locator(".verdict"), /covers both/);
  await becomes(() => page.locator(".overlay").count(), 0);
});
