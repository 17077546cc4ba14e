// A connection so slow or unsteady that only the first part of the page's program has come.
import assert from "node:assert/strict";
import { LATER_PARTS, PHONE } from "./site.js";
import { becomes, button, crashField, expected, field, go, reserves, shows, tenths, visit } from "./support.js";

// Reloads with the later parts held back, and gives a function that lets them through.
async function holdParts(page, address = page.url()) {
  let release;
  const released = new Promise((resolve) => (release = resolve));
  await page.route(LATER_PARTS, (route) => released.then(() => route.continue()));
  await page.goto("about:blank");
  await page.goto(address);
  return release;
}

visit("the answer, its chart and its slider work before the rest arrives, and what was asked for meanwhile then opens", async (page) => {
  const release = await holdParts(page);
  await becomes(() => reserves(page), ["as-solvency", "taskforce-solvency"].map((basis) => tenths(expected["annuity-fund"][basis].amount)));
  await field(page, "Change in share prices slider").fill("-50");
  await shows(page.locator(".verdict"), /covers neither/);
  await button(page.locator(".crash"), "Data table").click();
  await shows(page.locator(".crash .data"), /−50\s+10.0/);
  await shows(page.locator("main > .awaited"), "Loading the rest of this page…");
  await page.locator(".result").first().click();
  release();
  await becomes(() => page.evaluate(() => document.activeElement.id), "at-working");
  assert.equal(await button(page.locator("#at-working"), "AS 2.03 solvency").getAttribute("aria-pressed"), "true");
  assert.equal(await crashField(page).inputValue(), "-50");
}, PHONE);

visit("a shared link gives its own fund’s answer before the rest arrives", async (page) => {
  await field(page, "Fund").selectOption("Foreign and concentrated");
  await button(page, "Share").click();
  const release = await holdParts(page, await field(page, "Link").inputValue());
  await becomes(async () => (await reserves(page))[1], tenths(expected["foreign-and-concentrated"]["taskforce-solvency"].amount));
  await button(page, "Save…").click();
  await shows(page.locator(".fund-bar .awaited"), "Loading the file tools…");
  release();
  await page.getByRole("dialog", { name: "Save" }).waitFor();
});

visit("a part that fails to arrive says so, and can be tried again with nothing lost", async (_, site) => {
  const { page, context } = await site.visit();
  await page.route(LATER_PARTS, (route) => route.abort());
  await page.reload();
  await field(page, "Change in share prices slider").fill("5");
  await shows(page.locator("main > .awaited"), /Could not load the rest of this page. Check your connection/);
  await go(page, "Compare");
  await shows(page.locator("main > .awaited"), /Could not load this page/);
  await page.unroute(LATER_PARTS);
  await button(page, "Try again").click();
  await page.locator(".basis-bar").waitFor();
  await go(page, "Reserve");
  assert.equal(await crashField(page).inputValue(), "5");
  await context.close();
});

visit("a host that does not know WebAssembly’s content type still serves every part", async (page) => {
  await page.route(/\.wasm$/, async (route) => route.fulfill({ body: await (await route.fetch()).body(), contentType: "application/octet-stream" }));
  await page.reload();
  await go(page, "Compare");
  await shows(page.locator(".basis-bar strong"), tenths(expected["annuity-fund"]["apra-2010"].amount));
});
