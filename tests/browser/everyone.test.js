// Whoever comes, with whatever browser.
import assert from "node:assert/strict";
import { readFile } from "node:fs/promises";
import { createRequire } from "node:module";
import { chromium } from "playwright-core";
import puppeteer from "puppeteer-core";
import { LAPTOP, PHONE, command } from "./site.js";
import { becomes, button, download, expected, field, finished, fixture, go, openFile, openMenu, reserves, savedFund, shows, tabTo, tenths, visit } from "./support.js";

const axe = await readFile(createRequire(import.meta.url).resolve("axe-core/axe.min.js"), "utf8");

const SMALL_PHONE = { ...PHONE, viewport: { width: 320, height: 568 } };

async function violations(page, where) {
  await finished(page);
  await page.evaluate(`window.axe || (() => { ${axe} })(); 0`);
  const found = await page.evaluate(() => window.axe.run({ preload: false, rules: { "target-size": { enabled: true } } }));
  const spill = await page.evaluate(() => document.documentElement.scrollWidth - innerWidth);
  const faults = found.violations.map(({ id, nodes }) => `${where}: ${id} at ${nodes.slice(0, 3).map(({ target }) => target)}`);
  return spill > 0 ? [...faults, `${where}: ${spill} pixels too wide`] : faults;
}

for (const [colorScheme, device] of [["light", LAPTOP], ["dark", PHONE], ["light", SMALL_PHONE]]) {
  const everyPage = async (page) => {
    const faults = [];
    const inspect = async (where) => faults.push(...(await violations(page, where)));
    for (const name of await page.locator("nav a").allTextContents()) {
      await go(page, name);
      await finished(page);
      const parts = await page.locator(".parts button").allTextContents();
      for (const part of parts.length > 0 ? parts : [""]) {
        if (part) await button(page.locator(".parts"), part).click();
        await finished(page);
        await page.locator("details:not([open])").evaluateAll((all) => all.slice(0, 3).forEach((details) => (details.open = true)));
        await inspect(`${name} ${part}`);
      }
    }
    await go(page, "Reserve");
    for (const proposal of await page.locator(".proposal-buttons button").all()) {
      await proposal.click();
      await inspect(await proposal.textContent());
    }
    for (const dialog of ["Open…", "Save…", "Share"]) {
      await openMenu(page);
      await button(page, dialog).click();
      await inspect(dialog);
      await page.keyboard.press("Escape");
    }
    await go(page, "Compare");
    await button(page, "Add a what-if").click();
    await page.locator(".what-if input:focus").waitFor();
    await finished(page);
    await page.locator(".what-if details").evaluateAll((all) => all.forEach((details) => (details.open = true)));
    // Axe counts a control that has scrolled under the bar of bases as too small.
    await page.evaluate(() => scrollTo(0, 0));
    await inspect("A what-if");
    assert.deepEqual(faults, []);
  };
  visit(`no page has an accessibility fault or spills sideways, at ${device.viewport.width} pixels in the ${colorScheme} theme`, everyPage, { ...device, colorScheme });
}

visit("a slider, a page and a chart’s table all work by keyboard", async (page) => {
  const before = await reserves(page);
  await tabTo(page, field(page, "Dividend yield slider"));
  await page.keyboard.press("ArrowRight");
  await becomes(async () => (await reserves(page))[1] !== before[1], true);
  await page.getByRole("link", { name: "Compare" }).focus();
  await page.keyboard.press("Tab");
  await page.keyboard.press("Enter");
  await finished(page);
  await tabTo(page, button(page, "Data table"));
  await page.keyboard.press("Enter");
  await shows(page.getByRole("region", { name: "Assets over liabilities, as a table" }), /Median/);
});

visit("the cursor stays where it is as errors and details come and go", async (page) => {
  await go(page, "Fund");
  const hasFocus = (control) => becomes(() => control.evaluate((element) => element === document.activeElement), true);
  const fund = await savedFund(page);
  await page.keyboard.press("Escape");
  for (const label of ["Asset 2, value", "Asset 2, duration", "Asset 2, rating", "Liability 1, value", "Real yield (%)"]) {
    await field(page, label).press("End");
    await page.keyboard.type("xy");
    assert.match(await field(page, label).inputValue(), /xy$/);
    await hasFocus(field(page, label));
    for (let presses = 0; presses < 2; presses++) await page.keyboard.press("Backspace");
    await hasFocus(field(page, label));
  }
  for (const [name, control] of [["Reserve", button(page, /^Credit risk/)], ["Fund", button(page, "More about Asset 1")]]) {
    await go(page, name);
    for (const expanded of ["true", "false"]) {
      await control.press("Enter");
      await becomes(() => control.getAttribute("aria-expanded"), expanded);
      await hasFocus(control);
    }
  }
  await page.getByText("Parameters, and your own bases").click();
  await button(page, "Copy as my own").press("Enter");
  await button(page, "Remove this basis").waitFor();
  await hasFocus(button(page, "Copy as my own"));
  await button(page, "Remove this basis").click();
  const { assets, liabilities, market } = await savedFund(page);
  assert.deepEqual([assets, liabilities, market], [fund.assets, fund.liabilities, fund.market]);
});

visit("results and mistakes are announced, in plain words", async (page) => {
  const announcer = page.locator("[aria-live=polite]");
  const announces = (words) => becomes(() => announcer.textContent(), words);
  await announces(/AS 2.03: AUD\s68.6m. Taskforce: AUD\s45.6m. The fund’s surplus of AUD\s70.0m covers both/);
  assert.equal(await announcer.locator("p *").count(), 0);
  await go(page, "Fund");
  await field(page, "Asset 1, value").fill("lots");
  await announces(/No result. .*Government bonds/);
  await button(page, "Undo").click();
  await go(page, "Compare");
  await announces(/The capital runs from/);
  await go(page, "Simulate");
  await announces(/After 40 years/);
  await openFile(page, "broken.json", "{");
  await announces(/broken.json” was not opened/);
});

visit("Chromium finds nothing to stop the site being installed as an app", async (_, site) => {
  // An ordinary profile, as a private window may install nothing.
  const context = await chromium.launchPersistentContext("", { executablePath: process.env.CHROMIUM });
  try {
    const page = await context.newPage();
    await page.goto(site.address);
    const devtools = await context.newCDPSession(page);
    assert.match((await devtools.send("Page.getAppManifest")).data, /Resilience/);
    assert.deepEqual((await devtools.send("Page.getInstallabilityErrors")).installabilityErrors, []);
  } finally {
    await context.close();
  }
});

visit("a browser with no SIMD is told so", async (page) => {
  await page.addInitScript(() => (WebAssembly.validate = () => false));
  await page.reload();
  await shows(page.locator("main"), /needs WebAssembly with SIMD/);
});

visit("a panic leaves a plain message, and the work as a download", async (_, site) => {
  const { page, context } = await site.visit();
  await go(page, "Fund");
  await field(page, "Asset 1, value").fill("4321");
  // Yew panics when it cannot make an element.
  await page.evaluate(() => {
    Document.prototype.createElement = Node.prototype.cloneNode = () => { throw new Error("refused"); };
    location.hash = "learn";
  });
  await shows(page.getByRole("alert"), /The calculator has stopped/);
  const rescued = JSON.parse(await download(page, page.getByRole("link", { name: "Download your work" })));
  assert.equal(rescued.assets[0].value, 4321);
  await context.close();
});

visit("the main flows work in Firefox, with the same figures", async (_, site) => {
  const firefox = await puppeteer.launch({ browser: "firefox", executablePath: process.env.FIREFOX, defaultViewport: LAPTOP.viewport });
  try {
    const page = await firefox.newPage();
    const says = (words) => page.waitForFunction((words) => document.querySelector("main").innerText.includes(words), { timeout: 60_000 }, words);
    const press = (words) => page.evaluate((words) => [...document.querySelectorAll("a, button")].find((control) => control.textContent === words).click(), words);
    await page.goto(site.address);
    await says(tenths(expected["annuity-fund"]["taskforce-solvency"].amount));
    await press("Compare");
    await says(tenths(expected["annuity-fund"]["apra-2010"].amount));
    await press("Simulate");
    await says(command("simulate").split("\n")[2]);
    await press("Annuity");
    await says(command("annuity").match(/All in bonds, it needs £[\d,]+/)[0]);
    await press("History");
    await (await page.waitForSelector(".settings summary")).click();
    await (await page.waitForSelector(".settings input[type=file]")).uploadFile(fixture("reserve-bank-table.csv"));
    await (await page.waitForSelector(".actions .primary:enabled")).click();
    await says("1964-03 to 1974-12");
    await press("Learn");
    await says("More than 80");
    await press("More than 80");
    await says("the reserve is");
    await page.reload();
    await says("Lessons");
    await press("History");
    await says("lacks 1 value");
  } finally {
    await firefox.close();
  }
});
