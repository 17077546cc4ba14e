import assert from "node:assert/strict";
import { readFile } from "node:fs/promises";
import { join } from "node:path";
import { after, before, test } from "node:test";
import { LAPTOP, ROOT, startSite } from "./site.js";

export const expected = JSON.parse(await readFile(join(ROOT, "tests/fixtures/expected.json")));
export const fixture = (name) => join(ROOT, "tests/fixtures", name);
export const awkward = async (name) => JSON.parse(await readFile(fixture(`funds/${name}.json`)));
export const builtIn = async (name) => JSON.parse(await readFile(join(ROOT, `src/papers/cases/${name}.json`)));

let site;
before(async () => (site = await startSite()));
after(() => site.stop());

// A test on a fresh visit, which also fails on any console error or request to another origin.
export function visit(name, body, options = LAPTOP) {
  test(name, async () => {
    const { page, context, trouble } = await site.visit(options);
    try {
      await body(page, site);
      assert.deepEqual(trouble, []);
    } finally {
      await context.close();
    }
  });
}

export const field = (page, label) => page.getByLabel(label, { exact: true });
export const crashField = (page) => page.getByRole("textbox", { name: /^Change in share prices/ });
export const button = (page, name) => page.getByRole("button", { name, exact: typeof name === "string" }).first();
export const reserves = (page) => page.locator(".result:not(.surplus) strong").allTextContents();
export const tenths = (amount) => amount.toLocaleString("en-AU", { minimumFractionDigits: 1, maximumFractionDigits: 1 });

// Waits for `read` to give `wanted`, then asserts that it does.
export async function becomes(read, wanted) {
  const matches = (value) => (wanted instanceof RegExp ? wanted.test(value) : JSON.stringify(value) === JSON.stringify(wanted));
  for (let tries = 0; tries < 150 && !matches(await read()); tries++) {
    await new Promise((resume) => setTimeout(resume, 100));
  }
  (wanted instanceof RegExp ? assert.match : assert.deepEqual)(await read(), wanted);
}

export const shows = (locator, wanted) => becomes(() => locator.innerText(), wanted);

export async function openFile(page, name, contents) {
  const buffer = Buffer.isBuffer(contents) ? contents : Buffer.from(typeof contents === "string" ? contents : JSON.stringify(contents));
  await openMenu(page);
  await button(page, /^(Open|Import)…$/).click();
  await page.locator("dialog input[type=file]").setInputFiles({ name, mimeType: "application/octet-stream", buffer });
  await page.getByRole("dialog", { name: /^(Open|Import)$/ }).waitFor({ state: "detached" });
}

export async function download(page, control) {
  const [saved] = await Promise.all([page.waitForEvent("download"), control.click()]);
  return readFile(await saved.path());
}

export async function savedFund(page) {
  await openMenu(page);
  await button(page, "Save…").click();
  return JSON.parse(await download(page, button(page, "Fund document")));
}

// On a phone, the pages and the file controls are in the menu.
export async function openMenu(page) {
  const shutMenu = page.getByRole("button", { name: "Menu", exact: true, expanded: false });
  if (await shutMenu.isVisible()) await shutMenu.click();
}

export async function go(page, name) {
  const link = page.getByRole("link", { name, exact: true });
  if (!(await link.isVisible())) await openMenu(page);
  await link.click();
}

export async function openSettings(page) {
  const drawer = page.locator(".settings > details");
  if (!(await drawer.evaluate(({ open }) => open))) await drawer.locator("> summary").click();
}

export const disclose = (page, title) => page.locator("summary", { hasText: title }).first().click();
export const focused = (page) => page.evaluate(() => document.activeElement.ariaLabel ?? document.activeElement.labels?.[0]?.textContent ?? document.activeElement.textContent);

// As Ctrl+V would, into whatever has the focus.
export const paste = (page, text) =>
  page.evaluate((text) => {
    const clipboardData = new DataTransfer();
    clipboardData.setData("text/plain", text);
    document.activeElement.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true, cancelable: true }));
  }, text);

export async function tabTo(page, control, key = "Tab") {
  await control.waitFor();
  const hasFocus = () => control.evaluate((element) => element === document.activeElement);
  for (let presses = 0; presses < 200 && !(await hasFocus()); presses++) await page.keyboard.press(key);
  assert.ok(await hasFocus());
}

// A table's body as text, with each row's name first.
export async function table(page, title) {
  const body = page.getByRole("region", { name: `${title}, as a table`, exact: true }).first().locator("tbody");
  return body.evaluate(({ rows }) => [...rows].map(({ cells }) => [...cells].map((cell) => cell.firstChild?.textContent ?? "")));
}

export const row = async (page, title, name) => (await table(page, title)).find(([first]) => first === name)?.slice(1) ?? [];

// Waits for whatever the page is working on, allowing for the pause before a job starts again.
export async function finished(page) {
  await page.waitForTimeout(100);
  await page.waitForFunction(() => !document.querySelector("[aria-busy=true]"), null, { timeout: 90_000 });
}

// Loads a table through the picker among a page's settings, answering its questions by their labels.
export async function load(page, name, contents, answers = {}) {
  await openSettings(page);
  await page.locator(".settings input[type=file]").setInputFiles({ name, mimeType: "text/csv", buffer: Buffer.from(contents) });
  for (const [label, answer] of Object.entries(answers)) await field(page.getByRole("dialog"), label).selectOption(answer);
  await button(page, "Import").click();
}
