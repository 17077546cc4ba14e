// Editing a number, one key at a time, never changes its size by surprise.
import assert from "node:assert/strict";
import { LAPTOP, PHONE } from "./site.js";
import { awkward, becomes, field, go, openFile, savedFund, shows, visit } from "./support.js";

async function openWithShares(page, value) {
  const fund = await awkward("equity");
  fund.assets[0].value = value;
  await openFile(page, "fund.json", fund);
  await go(page, "Fund");
  return field(page, "Asset 1, value");
}

async function press(page, input, keys) {
  await input.focus();
  for (const key of ["End", ...keys]) await page.keyboard.press(key);
}

const savedShares = async (page) => (await savedFund(page)).assets[0].value;
const left = (times) => Array(times).fill("ArrowLeft");

for (const locale of ["en-AU", "de-DE"]) {
  visit(`a grouped amount keeps its size under every key, in ${locale}`, async (page) => {
    const shares = await openWithShares(page, 250_000);
    for (const [keys, meant] of [
      [["Backspace"], 25_000],
      [["Backspace", "Backspace"], 2_500],
      [["Backspace", "5"], 250_005],
      [["0"], 2_500_000],
      [[...left(4), "Backspace"], 25_000],
      [[...left(3), "Backspace"], 250_000],
      [[...left(2), "Delete"], 25_000],
      [["Home", "1"], 1_250_000],
      [[",", "5"], 250_000.5],
      [[".", "5"], 250_000.5],
    ]) {
      await shares.fill("250000");
      await shares.blur();
      await becomes(() => shares.inputValue(), /^250[,\s]000$/);
      await press(page, shares, keys);
      assert.equal(await savedShares(page), meant, keys.join(" "));
    }
  }, { ...LAPTOP, locale });
}

visit("a field says how it reads a comma, and regroups when it is left", async (page) => {
  const shares = await openWithShares(page, 250_000);
  await press(page, shares, ["Backspace"]);
  await shows(page.locator(".read-as"), /Read as 25\s000$/);
  await shares.blur();
  await becomes(() => shares.inputValue(), "25,000");
});

for (const [locale, meant] of [["en-AU", 1250], ["de-DE", 1.25]]) {
  visit(`a typed comma is what the keypad means by it in ${locale}`, async (page) => {
    const shares = await openWithShares(page, 300);
    await shares.selectText();
    await page.keyboard.type("1,250");
    assert.equal(await savedShares(page), meant);
  }, { ...PHONE, locale });
}

visit("where the comma is decimal, a pasted amount that could be either size is refused", async (page) => {
  const shares = await openWithShares(page, 250_000);
  await shares.fill(await shares.inputValue());
  assert.equal(await savedShares(page), 250_000);
  for (const pasted of ["250,000", "250.000"]) {
    await shares.fill(pasted);
    await shows(page.locator(".positions").first(), /could have thousands or decimals/);
  }
}, { ...LAPTOP, locale: "de-DE" });

visit("a phone has a key for the minus sign", async (page) => {
  await go(page, "Fund");
  const real = field(page, "Real yield (%)");
  await real.fill("0,5");
  await page.locator(".number-field", { has: real }).getByRole("button", { name: "Minus sign" }).tap();
  await becomes(() => real.inputValue(), "-0,5");
  assert.ok(await real.evaluate((input) => input === document.activeElement));
  assert.equal((await savedFund(page)).market.real_yield, -0.005);

  await real.selectText();
  await page.locator(".number-field", { has: real }).getByRole("button", { name: "Minus sign" }).tap();
  await page.keyboard.type("1");
  assert.equal((await savedFund(page)).market.real_yield, -0.01);
}, PHONE);
