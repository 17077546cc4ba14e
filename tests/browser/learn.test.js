import assert from "node:assert/strict";
import { button, field, finished, go, reserves, shows, table, visit, becomes } from "./support.js";

visit("a lesson is predicted, dragged and explained, and names a likely mistake", async (page) => {
  await go(page, "Learn");
  await field(page, "Lesson").selectOption({ label: "3. Why shock yields" });
  await button(page, "A larger share than now").click();
  await field(page, "Dividend yield").fill("3.75");
  await shows(page.locator(".finding"), /a fall of 25.0% in prices/);
  await shows(page.locator(".reckoning"), /The answer is “A smaller share than now”/);
  assert.equal(await page.locator("math mfrac").first().evaluate((fraction) => fraction.namespaceURI), "http://www.w3.org/1998/Math/MathML");

  const level = Number((await page.locator(".question").innerText()).match(/yield ([\d.]+)%/)[1]);
  await page.getByLabel("Your answer").fill((125 / level).toFixed(1));
  await button(page, "Check").click();
  await shows(page.locator(".outcome"), /Divide by the new yield/);
  await page.getByLabel("Your answer").fill(`${(125 / (level + 1.25)).toFixed(1)}%`);
  await page.keyboard.press("Enter");
  await shows(page.locator(".question"), /Right[^]*The new yield is/);
  await field(page, "Dividend yield").fill("40");
  await shows(page.locator(".slider .error"), /from 2 to 8/);
});

visit("the course ends in the calculator’s figure, and progress outlasts a reload", async (page, site) => {
  await page.goto(`${site.address}#learn/lesson-10`);
  // A″, E, F, K, R and RR, worked by hand.
  for (const [step, answer] of ["1,194.3", "101.2", "61.1", "112.6", "103.9", "$146.4m"].entries()) {
    await page.getByLabel("Your answer").nth(step).fill(answer);
    await page.keyboard.press("Enter");
    await shows(page.locator(".outcome").nth(step), /Right/);
    if (step === 2) await page.reload();
  }
  await page.reload();
  await shows(page.locator(".lessons-done"), "1 of 10 done");
  await button(page, "Open this fund in the calculator").click();
  await becomes(async () => (await reserves(page))[1], "146.4");
});

visit("each lesson and tab has an address, and Back retraces them", async (page) => {
  const heading = page.locator("main h2").first();
  await go(page, "Learn");
  await button(page, /^Next/).click();
  await shows(heading, "Duration and mismatch");
  await button(page, "Glossary").click();
  assert.match(page.url(), /#learn\/glossary$/);
  for (const title of ["Duration and mismatch", "Why hold a reserve", "Resilience reserve"]) {
    await page.goBack();
    await becomes(() => heading.textContent(), title);
  }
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
