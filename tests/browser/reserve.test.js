import assert from "node:assert/strict";
import { PHONE } from "./site.js";
import { becomes, button, download, expected, field, reserves, savedFund, shows, tenths, visit } from "./support.js";

const inView = (locator) =>
  locator.evaluate((element) => {
    const { top, bottom, left, right } = element.getBoundingClientRect();
    return top >= 0 && left >= 0 && bottom <= innerHeight && right <= innerWidth;
  });

visit("a phone shows both reserves and the verdict without scrolling", async (page) => {
  assert.deepEqual(await reserves(page), ["68.6", "45.6"]);
  assert.deepEqual(await page.locator(".result .share").allTextContents(), ["7.4% of liabilities", "4.9% of liabilities"]);
  await shows(page.locator(".verdict"), /surplus of AUD\s70.0m covers both/);
  assert.ok(await inView(page.locator(".verdict")));
  assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 390);
  await button(page, "Capital adequacy").click();
  await shows(page.locator(".verdict"), /covers the Taskforce’s reserve, but is AUD\s53.4m short of AS 3.03’s/);
}, PHONE);

visit("each case is a tap away and gives the independent figures", async (page) => {
  const cases = { "Foreign and concentrated": "foreign-and-concentrated", "APRA 2010, Appendix B": "apra-appendix-b", "Exactly matched": "matched" };
  for (const [name, key] of Object.entries(cases)) {
    await field(page, "Fund").selectOption(name);
    await becomes(() => reserves(page), ["as-solvency", "taskforce-solvency"].map((basis) => tenths(expected[key][basis].amount)));
  }
  await field(page, "Fund").selectOption("30% equities, short bonds, long liabilities");
  await shows(page.locator(".result .share").first(), "18.7% of liabilities");
  await shows(page.locator(".aside"), /not the full reserve/);
});

visit("1.05 can be typed key by key, leaves the fund alone, and undoes as one step", async (page) => {
  const real = field(page, "Real yield");
  await real.selectText();
  let typed = "";
  for (const key of "1.05") {
    await page.keyboard.press(key);
    assert.equal(await real.inputValue(), (typed += key));
  }
  assert.equal(await field(page, "Real yield slider").inputValue(), "1.05");
  assert.equal((await savedFund(page)).market.real_yield, 0.0295);
  await page.keyboard.press("Control+z");
  await becomes(() => real.inputValue(), "2.95");
  assert.deepEqual(await reserves(page), ["68.6", "45.6"]);
});

visit("dragging a slider moves the result, which stays in view", async (page) => {
  const slider = field(page, "Equity share of assets slider");
  await slider.evaluate((element) => element.scrollIntoView());
  const { x, y, width, height } = await slider.boundingBox();
  await page.mouse.move(x + width * 0.13, y + height / 2);
  await page.mouse.down();
  await page.mouse.move(x + width / 2, y + height / 2, { steps: 8 });
  await becomes(() => field(page, "Equity share of assets").inputValue(), "50");
  assert.ok(Number((await reserves(page))[1]) > 100);
  assert.ok((await page.evaluate(() => scrollY)) > 200 && (await inView(page.locator(".headline"))));
  await page.mouse.up();
  await button(page, "Back to the fund").click();
  await becomes(() => reserves(page), ["68.6", "45.6"]);
}, PHONE);

visit("a proposal switched off leaves the waterfall, which still ends at the reserve", async (page) => {
  await page.locator(".switches").getByLabel("Credit risk").uncheck();
  await button(page, "Data table").click();
  const rows = page.locator(".figure .data tbody tr");
  await shows(rows.nth(4), /Credit risk\s+off/);
  // L′ × A ÷ (A′ − R) − L, from the independent L′ and R, and A′ worked by hand.
  const steps = expected["annuity-fund"]["taskforce-solvency"].steps;
  const bonds = [[380, 7, 0.057], [220, 5, 0.064], [90, 4, 0.057]].map(([v, d, y]) => v * ((1 + y) / (1.00175 + y)) ** d);
  const others = 110 * (1.0295 / 1.030625) ** 9 + 50 + (120 * 3.7) / 3.775 + (30 * 7.5) / 7.625;
  const reserve = tenths((steps["L'"] * 1000) / (bonds.reduce((a, b) => a + b, others) - steps.root) - 930);
  assert.equal((await reserves(page))[1], reserve);
  await shows(rows.last(), new RegExp(`Taskforce\\s+${reserve}`));
});

visit("a chart passes through today's reserves and downloads as a PNG", async (page) => {
  const figure = page.locator(".figure", { hasText: "against dividend yield" });
  await figure.getByRole("button", { name: "Data table" }).click();
  await shows(figure.locator("tr", { hasText: "3.70" }), /3.70\s+68.6\s+45.6/);
  const png = await download(page, figure.getByRole("button", { name: "Download PNG" }));
  assert.equal(png.subarray(1, 4).toString(), "PNG");
});

visit("the working opens from the reserve down to one position's inputs", async (page) => {
  await page.locator(".result").last().click();
  const open = async (within, name) => {
    await within.getByRole("button", { name }).first().click();
    return within.locator(".step-detail").first();
  };
  const reserve = await open(page.locator(".working"), /Resilience reserve/);
  await shows(reserve, /918.2653 × 1,000 \/ \(981.0493 − 39.84537\) − 930[^]*§9.3.3/);
  const bond = await open(await open(reserve, /and credit/), /Corporate bonds, A/);
  await shows(bond, /220 × \(\(1 \+ 6.4%\) \/ \(1 \+ 6.4% \+ 0.175% \+ 0.4%\)\)\^5 × \(1 − 0.5%\)/);
});
