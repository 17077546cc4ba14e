// A consultant's whole job, by keyboard alone.
import assert from "node:assert/strict";
import { becomes, button, field, finished, focused, paste, row, shows, tabTo, tenths, visit } from "./support.js";

const link = (page, name) => page.getByRole("link", { name, exact: true });
const stored = (page) => page.evaluate(() => Object.values(localStorage).map((item) => JSON.parse(item).document).find((fund) => fund?.name === "Wattle Life"));
const baseOf = ({ market, assets, liabilities }) => ({ market, assets, liabilities });

async function press(page, control, key = "Tab") {
  await tabTo(page, control, key);
  await page.keyboard.press("Enter");
}

async function typeInto(page, control, text) {
  await tabTo(page, control);
  await page.keyboard.press("Control+a");
  await page.keyboard.type(text);
}

// Each cell is typed over, with Tab between them and Enter at the end.
async function typeRow(page, title, cells) {
  await becomes(() => focused(page), `${title}, name`);
  for (const [at, cell] of cells.entries()) {
    await page.keyboard.type(cell);
    await page.keyboard.press(at < cells.length - 1 ? "Tab" : "Enter");
  }
}

visit("a new fund, a paste, two what-ifs, a reload and a report leave the base fund as it was", async (page) => {
  await press(page, link(page, "Fund"));
  await press(page, button(page, "New fund"));
  await becomes(() => focused(page), "Name");
  await page.keyboard.type("Wattle Life");
  await typeInto(page, field(page, "Ten-year nominal yield (%)"), "4.5");
  await typeInto(page, field(page, "Anticipated inflation (%)"), "2.5");
  await press(page, button(page, "Add an asset"));
  await becomes(() => focused(page), "Asset 1, name");
  await paste(page, "Treasury\tGovernment bond\t600\t6\nCorporates\tBond\t200\t4\tA\nShares\tEquity\t150\n");
  await page.keyboard.press("ArrowDown");
  await becomes(() => focused(page), "Asset 2, name");
  await page.keyboard.press("ArrowDown");
  await becomes(() => focused(page), "Asset 3, name");
  await page.keyboard.press("Enter");
  await typeRow(page, "Asset 4", ["Deposits", "Cash", "50", "AA"]);
  await becomes(() => focused(page), "Asset 5, name");
  await page.keyboard.press("Enter");
  await becomes(() => focused(page), "Add a liability");
  await page.keyboard.press("Enter");
  await typeRow(page, "Liability 1", ["Annuities", "", "850", "9"]);
  await typeRow(page, "Liability 2", ["Creditors", "Immediate", "30"]);
  await shows(page.locator(".result.surplus strong"), "120.0");

  await press(page, link(page, "Compare"), "Shift+Tab");
  await becomes(async () => (await stored(page))?.liabilities.length, 2);
  const base = baseOf(await stored(page));
  assert.equal(base.market.real_yield, 0.02);
  assert.equal(base.assets.length, 4);
  for (const [name, label, size] of [["Crash", "Share prices (%)", "-30"], ["Low rates", "Real yields (%)", "-2"]]) {
    await press(page, button(page, "Add a what-if"), name === "Crash" ? "Tab" : "Shift+Tab");
    await becomes(() => focused(page), "Name");
    await page.keyboard.press("Control+a");
    await page.keyboard.type(name);
    await typeInto(page, field(page, label).last(), size);
  }
  const price = (duration) => (1.045 / 1.025) ** duration;
  const afterLowRates = 600 * price(6) + 200 * price(4) + 200 - 850 * price(9) - 30;
  const surpluses = () => row(page, "The fund beside its what-ifs", "Surplus");
  await becomes(surpluses, ["120.0", "75.0", tenths(afterLowRates)]);

  await page.reload();
  await becomes(surpluses, ["120.0", "75.0", tenths(afterLowRates)]);
  await press(page, link(page, "Report"));
  await typeInto(page, field(page, "Client"), "<b>Wattle</b> =1+1");
  await typeInto(page, field(page, "Commentary"), "First line.\nSecond line.");
  await finished(page);
  await shows(page.locator(".report"), /<b>Wattle<\/b> =1\+1[^]*surplus of AUD\s120.0[^]*short by AUD[^]*First line.\nSecond line.[^]*What-if “Crash”\s+Share prices fall 30%/);
  assert.equal(await page.locator("main b").count(), 0);
  await becomes(async () => (await stored(page)).report?.commentary, "First line.\nSecond line.");
  assert.deepEqual(baseOf(await stored(page)), base);
});
