import assert from "node:assert/strict";
import { button, field, finished, go, reserves, shows, table, visit, becomes } from "./support.js";

visit("a lesson’s chart follows its control, its question is checked, and its example opens", async (page) => {
  await go(page, "Learn");
  await field(page, "Lesson").selectOption({ label: "3. Why shock yields" });
  await field(page, "Dividend yield").fill("3.75");
  await shows(page.locator(".finding"), /a fall of 25.0% in prices/);
  assert.equal(await page.locator("math mfrac").evaluate((fraction) => fraction.namespaceURI), "http://www.w3.org/1998/Math/MathML");

  const level = Number((await page.locator(".question").innerText()).match(/yield ([\d.]+)%/)[1]);
  await page.getByLabel("Your answer").fill("99");
  await button(page, "Check").click();
  await shows(page.locator(".outcome"), /Not quite/);
  await page.getByLabel("Your answer").fill((125 / (level + 1.25)).toFixed(1));
  await page.keyboard.press("Enter");
  await shows(page.locator(".question"), /Right[^]*The new yield is/);

  await field(page, "Dividend yield").fill("40");
  await shows(page.locator(".slider .error"), /from 2 to 8/);
  await field(page, "Dividend yield").fill("5");
  await shows(page.locator(".finding"), /20.0%/);
  await button(page, "Open this example in the calculator").click();
  await becomes(async () => (await reserves(page))[0], "25.00");
});

visit("a term opens its definition where it stands", async (page) => {
  await page.locator(".verdict").getByRole("button", { name: "surplus" }).click();
  await shows(page.getByRole("dialog", { name: "Surplus" }), /assets less the liabilities/);
  await go(page, "The whole glossary");
  assert.ok((await page.getByRole("term").count()) > 30);
});

visit("the papers’ figures are worked out in the browser", async (page) => {
  await go(page, "Check against the papers");
  await finished(page);
  await shows(page.locator(".finding"), /^2\d\d printed figures.*We cannot reproduce 31 of them/);
  await page.getByText(/^APRA 2010: \d+ of \d+ match/).click();
  assert.deepEqual((await table(page, "APRA 2010"))[0].slice(1), ["24.90", "24.9000", "0.005", "Matches", "0.0000", "–"]);
});
