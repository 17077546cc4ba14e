import assert from "node:assert/strict";
import { PHONE } from "./site.js";
import { becomes, button, crashField, download, expected, field, go, reserves, row, savedFund, shows, table, tenths, visit } from "./support.js";

const inView = (locator) =>
  locator.evaluate((element) => {
    const { top, bottom, left, right } = element.getBoundingClientRect();
    return top >= 0 && left >= 0 && bottom <= innerHeight && right <= innerWidth;
  });

// One finger, put down at a point and moved in small steps.
async function swipe(page, { x, y }, across, down) {
  const devtools = await page.context().newCDPSession(page);
  const touch = (type, ...touchPoints) => devtools.send("Input.dispatchTouchEvent", { type, touchPoints });
  await touch("touchStart", { x, y });
  for (let step = 1; step <= 12; step++) await touch("touchMove", { x: x + (across * step) / 12, y: y + (down * step) / 12 });
  await touch("touchEnd");
}

async function pointOn(slider, share) {
  const { x, y, width, height } = await slider.boundingBox();
  return { x: x + width * share, y: y + height / 2 };
}

const proposal = (page, name) => page.locator(".proposal-buttons").getByRole("button", { name });

visit("a phone’s first screen holds the whole talk, and its controls suit a finger", async (page) => {
  assert.deepEqual(await reserves(page), ["68.6", "45.6"]);
  assert.deepEqual(await page.locator(".result .share").allTextContents(), ["7.4% of liabilities", "4.9% of liabilities"]);
  await shows(page.locator(".context"), /in place of the old rule, AS 2.03/);
  await shows(page.locator(".verdict"), /surplus of AUD\s70.0m covers both/);
  const controls = [field(page, "Change in share prices slider"), ...["Mean reversion", "New diversification", "Credit risk"].map((name) => proposal(page, name))];
  for (const part of [...[".context", ".headline", ".crash canvas", ".verdict"].map((name) => page.locator(name)), ...controls]) {
    assert.ok(await inView(part), String(part));
  }
  for (const control of [...controls, button(page, "Menu"), button(page, "Share")]) {
    const { width, height } = await control.boundingBox();
    assert.ok(Math.min(width, height) >= 44, String(control));
  }
  assert.equal(await button(page, "Open…").isVisible(), false);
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

visit("a swipe down the page moves no slider, and a drag along one does, with its chart in view", async (page) => {
  const crash = field(page, "Change in share prices slider");
  await swipe(page, await pointOn(crash, 0.1), 15, -250);
  await becomes(async () => (await page.evaluate(() => scrollY)) > 100, true);
  assert.deepEqual(await reserves(page), ["68.6", "45.6"]);

  const slider = field(page, "Equity share of assets slider");
  await page.waitForTimeout(1000);
  await slider.evaluate((element) => element.scrollIntoView({ block: "end" }));
  const [from, to] = [await pointOn(slider, 0.13), await pointOn(slider, 0.5)];
  await swipe(page, from, to.x - from.x, 4);
  await becomes(() => field(page, "Equity share of assets").inputValue(), "50");
  await shows(page.locator(".other-starts .figures"), /Surplus\s70.0\s→\s70.0. AS\s2.03\s68.6\s→\s\d{3}/);
  assert.ok(await inView(page.locator(".other-starts canvas")));
  await button(page, "Put every slider back").click();
  await becomes(() => reserves(page), ["68.6", "45.6"]);
}, PHONE);

visit("the crash slider revalues the shares, and leaves no surplus where the reverse stress says", async (page) => {
  // The fund has shares of 120 and a surplus of 70.
  await crashField(page).fill("-30");
  await shows(page.locator(".verdict"), /surplus of AUD\s34.0m/);
  await go(page, "Compare");
  await page.locator("summary", { hasText: "Reverse stress" }).click();
  const [, fall] = /−([\d.]+)%/.exec(await page.locator("tr", { hasText: "Share prices" }).innerText());
  assert.equal(fall, ((100 * 70) / 120).toFixed(1));
  await go(page, "Reserve");
  await crashField(page).fill(String((-100 * 70) / 120));
  await shows(page.locator(".verdict"), /surplus of AUD\s0.0m covers neither/);
  await button(page, "Back to the fund").click();
  await becomes(() => reserves(page), ["68.6", "45.6"]);
}, PHONE);

visit("each proposal opens a picture, and says what it does to this fund", async (page) => {
  const { steps } = expected["annuity-fund"]["taskforce-solvency"];
  for (const [name, reason] of [
    ["Mean reversion", /is below its mean, and the pull on all yields/],
    ["New diversification", new RegExp(`combines them as AUD\\s${tenths(steps.root)}m`)],
    ["Credit risk", /Holdings of AUD\s360.0m are not AAA government/],
  ]) {
    await proposal(page, name).click();
    await shows(page.locator(".reason"), reason);
    assert.ok(await inView(page.locator(".explanation :is(canvas, svg)")));
  }
}, PHONE);

visit("a proposal switched off leaves the waterfall, which still ends at the reserve", async (page) => {
  await proposal(page, "Credit risk").click();
  await page.getByLabel("Include this proposal").uncheck();
  await button(page.locator(".bridge"), "Data table").click();
  const rows = page.locator(".bridge .data tbody tr");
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
  const figure = page.locator(".other-starts .figure");
  await figure.getByRole("button", { name: "Data table" }).click();
  await shows(figure.locator("tr", { hasText: /^3\.770/ }), /3.7\s+70.0\s+68.6\s+45.6/);
  const png = await download(page, figure.getByRole("button", { name: "Download PNG" }));
  assert.equal(png.subarray(1, 4).toString(), "PNG");
});

visit("the working opens from the reserve down to one position's inputs", async (page) => {
  await page.locator(".result").last().click();
  const open = async (within, name) => {
    await within.getByRole("button", { name }).first().click();
    return within.locator(".step-detail").first();
  };
  assert.deepEqual((await row(page, "Positions by stage", "All assets")).slice(0, 3), ["1,000.0", "989.3", "981.0"]);
  assert.deepEqual((await table(page, "The shocks")).map((cells) => cells.at(-1)), ["±0.80", "±0.75", "±1.55", "±1.25", "±1.25"]);
  await page.locator("math [data-symbol=RR]").click();
  const reserve = page.locator(".formulas .step-detail").first();
  await shows(reserve, /918.2653 × 1,000 \/ \(981.0493 − 39.84537\) − 930[^]*§9.3.3/);
  const bond = await open(await open(reserve, /and credit/), /Corporate bonds, A/);
  await shows(bond, /220 × \(\(1 \+ 6.4%\) \/ \(1 \+ 6.4% \+ 0.175% \+ 0.4%\)\)\^5 × \(1 − 0.5%\)/);
  await button(page, "ρ").press("Enter");
  await shows(page.locator(".formulas"), /Correlation of equities with bonds/);
});

visit("a company’s proposals are shown on the fund that they move, and its totals are called so", async (page) => {
  await field(page, "Fund").selectOption("Life company with derivatives");
  await proposal(page, "Credit risk").click();
  await shows(page.locator(".reason"), /^Take “Main fund”. Holdings of .* to the whole company’s reserve/);
  await crashField(page).fill("-30");
  await page.locator(".trying").waitFor();
  await crashField(page).fill("0");
  await page.locator(".trying").waitFor({ state: "detached" });
});
