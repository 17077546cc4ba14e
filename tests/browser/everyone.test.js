// Whoever comes, with whatever browser.
import assert from "node:assert/strict";
import { readFile } from "node:fs/promises";
import { createRequire } from "node:module";
import puppeteer from "puppeteer-core";
import { LAPTOP, PHONE, command } from "./site.js";
import { becomes, button, download, expected, field, finished, fixture, go, reserves, shows, tenths, visit } from "./support.js";

const axe = await readFile(createRequire(import.meta.url).resolve("axe-core/axe.min.js"), "utf8");

async function violations(page, where) {
  await finished(page);
  await page.evaluate(`window.axe || (() => { ${axe} })(); 0`);
  const found = await page.evaluate(() => window.axe.run({ preload: false, rules: { "target-size": { enabled: true } } }));
  const spill = await page.evaluate(() => document.documentElement.scrollWidth - innerWidth);
  const faults = found.violations.map(({ id, nodes }) => `${where}: ${id} at ${nodes.slice(0, 3).map(({ target }) => target)}`);
  return spill > 0 ? [...faults, `${where}: ${spill} pixels too wide`] : faults;
}

for (const [colorScheme, device] of [["light", LAPTOP], ["dark", PHONE]]) {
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
    for (const dialog of ["Open…", "Save…", "Share"]) {
      await button(page, dialog).click();
      await inspect(dialog);
      await page.keyboard.press("Escape");
    }
    await page.evaluate(() => (location.hash = "report"));
    await inspect("Report");
    assert.deepEqual(faults, []);
  };
  visit(`no page has an accessibility fault or spills sideways, in the ${colorScheme} theme`, everyPage, { ...device, colorScheme });
}

visit("a slider, a page and a chart’s table all work by keyboard", async (page) => {
  const tabTo = async (control) => {
    for (let presses = 0; presses < 80 && !(await control.evaluate((element) => element === document.activeElement)); presses++) await page.keyboard.press("Tab");
  };
  const before = await reserves(page);
  await tabTo(field(page, "Dividend yield slider"));
  await page.keyboard.press("ArrowRight");
  await becomes(async () => (await reserves(page))[1] !== before[1], true);
  await page.getByRole("link", { name: "Compare" }).focus();
  await page.keyboard.press("Tab");
  await page.keyboard.press("Enter");
  await finished(page);
  await tabTo(button(page, "Data table"));
  await page.keyboard.press("Enter");
  await shows(page.getByRole("region", { name: "Assets over liabilities, as a table" }), /Median/);
});

// A screen reader speaks a live region's changes, but not one that is replaced.
visit("a changed result is announced", async (page) => {
  const devtools = await page.context().newCDPSession(page);
  const announcing = async () => {
    const { nodes } = await devtools.send("Accessibility.getFullAXTree");
    const words = (node) => (node?.role?.value === "StaticText" ? node.name.value : (node?.childIds ?? []).map((id) => words(nodes.find(({ nodeId }) => nodeId === id))).join(""));
    const live = nodes.filter(({ properties }) => properties?.some(({ name, value }) => name === "live" && value.value === "polite"));
    return live.filter(words).map((node) => ({ element: node.backendDOMNodeId, words: words(node) }));
  };
  const [before] = await announcing();
  assert.match(before.words, /covers both reserves/);
  await field(page, "Equity share of assets slider").fill("50");
  await becomes(async () => (await announcing()).find(({ element }) => element === before.element)?.words, /covers neither/);
});

visit("a browser with no SIMD is told so", async (page) => {
  await page.addInitScript(() => (WebAssembly.validate = () => false));
  await page.reload();
  await shows(page.locator("main"), /needs WebAssembly with SIMD/);
});

visit("a panic leaves a plain message, and the work as a download", async (_, site) => {
  const { page, context } = await site.visit();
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
    await (await page.waitForSelector(".settings input[type=file]")).uploadFile(fixture("reserve-bank-table.csv"));
    await (await page.waitForSelector(".actions .primary:enabled")).click();
    await says("1964-03 to 1974-12");
    await press("Learn");
    await says("the reserve is");
    await page.reload();
    await says("Lessons");
    await press("History");
    await says("lacks 1 value");
  } finally {
    await firefox.close();
  }
});
