// What the first release left in links and in the browser's storage opens whole.
import assert from "node:assert/strict";
import { readFile } from "node:fs/promises";
import { join } from "node:path";
import { ROOT } from "./site.js";
import { becomes, button, field, go, savedFund, shows, visit } from "./support.js";

const frozen = (name) => readFile(join(ROOT, "tests/frozen/format-1", name), "utf8");
const fund = JSON.parse(await frozen("fund.json"));

visit("a released link opens with its fund and its view", async (page, site) => {
  await page.goto(site.address + (await frozen("link.txt")).trim());
  await shows(page.locator(".notice"), /Opened a shared fund/);
  assert.deepEqual(await savedFund(page), fund);
  await go(page, "Reserve");
  await becomes(() => button(page, "Capital adequacy").getAttribute("aria-pressed"), "true");
  await go(page, "Compare");
  await becomes(() => field(page, "Basis").first().evaluate((select) => select.selectedOptions[0]?.text), "Board’s view");
});

visit("a released scenario is resumed from storage", async (page) => {
  const items = JSON.parse(await frozen("storage.json"));
  await page.evaluate((items) => Object.entries(items).forEach(([key, text]) => localStorage.setItem(key, text)), items);
  await page.reload();
  await page.locator("#at-working").waitFor();
  assert.deepEqual(await savedFund(page), fund);
});
