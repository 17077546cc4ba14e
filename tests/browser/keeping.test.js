// Saving in the browser, links, working offline, and privacy.
import assert from "node:assert/strict";
import { LAPTOP, PHONE } from "./site.js";
import { becomes, builtIn, button, download, field, go, openFile, openMenu, reserves, savedFund, shows, visit } from "./support.js";

const stored = (page) => page.evaluate(() => Object.values(localStorage).map((item) => /"name":"(.*?)"/.exec(item)?.[1] ?? item).sort());
const notice = (page) => page.locator(".notices");

async function rename(page, name) {
  await openMenu(page);
  await button(page, "Save…").click();
  await page.getByRole("dialog").getByLabel("Name").fill(name);
  await button(page, "Close").click();
}

async function linkOf(page) {
  await button(page, "Share").click();
  await shows(page.getByRole("dialog"), /Whoever has the link has the data/);
  const link = await field(page, "Link").inputValue();
  await button(page, "Close").click();
  return link;
}

visit("work saves itself, mistakes included, and can be forgotten", async (page) => {
  await go(page, "Fund");
  await field(page, "Fund").selectOption("Exactly matched");
  await rename(page, "Client A");
  await field(page, "Real yield (%)").fill("abc");
  await page.reload();
  await becomes(() => field(page, "Real yield (%)").inputValue(), "abc");
  await field(page, "Fund").selectOption("Annuity fund, April 2005");
  await rename(page, "Client B");
  await becomes(() => stored(page), ["Client A", "Client B"]);
  await button(page, "Saved funds…").click();
  await button(page, "Client A").click();
  await becomes(() => field(page, "Real yield (%)").inputValue(), "abc");

  await button(page, "Saved funds…").click();
  await button(page, "Forget everything").click();
  await button(page, "Forget it all for good").click();
  await becomes(() => reserves(page), ["68.6", "45.6"]);
  assert.ok(await button(page, "Undo").isDisabled());
  await page.reload();
  assert.deepEqual(await stored(page), []);
});

visit("with saving off nothing is stored, and leaving asks first", async (page) => {
  await button(page, "Open…").click();
  await page.getByLabel("Save my work in this browser").uncheck();
  await button(page, "Close").click();
  await rename(page, "Secret");
  const asked = page.waitForEvent("dialog");
  await page.evaluate(() => setTimeout(() => location.reload()));
  await (await asked).dismiss();
  assert.deepEqual(await stored(page), ["1"]);
});

visit("two tabs that change one scenario keep both versions", async (page, site) => {
  await rename(page, "Shared");
  await becomes(() => stored(page), ["Shared"]);
  const other = await page.context().newPage();
  await other.goto(site.address);
  await rename(other, "Theirs");
  await becomes(() => stored(other), ["Theirs"]);
  await rename(page, "Mine");
  await shows(notice(page), /Another tab changed this scenario/);
  assert.deepEqual(await stored(page), ["Mine", "Theirs"]);
});

visit("damaged, full and blocked storage each say so, and lose nothing", async (page) => {
  await page.evaluate(() => localStorage.setItem("resilience.scenario.x", '{"version":1,"docu'));
  await page.reload();
  await shows(notice(page), /cannot be read/);
  await button(page, "Open…").click();
  assert.equal(String(await download(page, button(page, /^Unreadable/))), '{"version":1,"docu');
  await button(page, "Close").click();

  await page.evaluate(() => {
    for (let size = 1 << 22, item = 0; size > 8; item++) {
      try {
        localStorage.setItem(`filler ${item}`, "x".repeat(size));
      } catch {
        size >>= 1;
      }
    }
  });
  await go(page, "Fund");
  await field(page, "Real yield (%)").fill("1");
  await shows(notice(page), /storage is full/);
  assert.equal((await savedFund(page)).market.real_yield, 0.01);

  await page.addInitScript(() => Object.defineProperty(window, "localStorage", { get: () => JSON.parse("blocked") }));
  await page.reload();
  await field(page, "Real yield (%)").fill("2");
  await shows(notice(page), /blocks storage/);
});

visit("a link carries the fund and the view, and leaves the visitor's work alone", async (page, site) => {
  await button(page, "Capital adequacy").click();
  await rename(page, "<b>=1+1</b>");
  await button(page, "Share").click();
  await page.getByRole("img", { name: "QR code of the link" }).waitFor();
  await button(page, "Close").click();
  const link = await linkOf(page);

  const { page: visitor, context } = await site.visit(PHONE);
  await rename(visitor, "My own");
  await visitor.goto(link);
  await becomes(() => reserves(visitor), ["122.0", "68.9"]);
  await becomes(() => stored(visitor), ["<b>=1+1</b>", "My own"]);
  assert.equal(visitor.url(), `${site.address}#reserve`);
  await openMenu(visitor);
  await button(visitor, "Undo").click();
  assert.equal((await savedFund(visitor)).name, "My own");
  await visitor.goto(link.slice(0, -30));
  await shows(notice(visitor), /cut short/);
  await context.close();
});

visit("a link carries the sliders’ trial, and the fund that it left alone", async (page, site) => {
  await field(page, "Equity share of assets slider").fill("50");
  await shows(page.locator(".verdict"), /covers neither/);
  const { page: visitor, context } = await site.visit();
  await visitor.goto(await linkOf(page));
  await becomes(() => reserves(visitor), await reserves(page));
  await button(visitor, "Back to the fund").click();
  await becomes(() => reserves(visitor), ["68.6", "45.6"]);
  await context.close();
});

visit("a fund too large for a link is offered as a file", async (page) => {
  const fund = await builtIn("matched");
  await openFile(page, "large.json", { ...fund, assets: Array.from({ length: 2000 }, (_, row) => ({ kind: "cash", value: Math.sqrt(row) })) });
  await button(page, "Share").click();
  assert.equal(JSON.parse(await download(page, button(page, "Download the fund document"))).assets.length, 2000);
});

visit("after one visit it works offline, workers included, and a new version waits to be asked for", async (page, site) => {
  await page.waitForFunction(() => navigator.serviceWorker.controller);
  const session = await page.context().newCDPSession(page);
  assert.deepEqual((await session.send("Page.getAppManifest")).errors, []);
  site.control.isDown = true;
  await page.reload();
  await openFile(page, "holdings.csv", "kind,value\ncash,5\n");
  await shows(page.getByRole("dialog"), /1 asset worth 5/);
  await button(page, "Cancel").click();
  assert.match(await linkOf(page), /#reserve\?1=/);

  const release = () => page.evaluate(() => /release-\w+/.exec(document.querySelector("script").src)[0]);
  const first = await release();
  Object.assign(site.control, { isDown: false, release: "release-next" });
  await page.evaluate(async () => (await navigator.serviceWorker.getRegistration()).update());
  await button(page, "Reload to use it").waitFor();
  assert.equal(await release(), first);
  await Promise.all([page.waitForEvent("load"), button(page, "Reload to use it").click()]);
  await becomes(() => reserves(page), ["68.6", "45.6"]);
  assert.equal(await release(), "release-next");
  site.control.release = undefined;
}, { ...LAPTOP, serviceWorkers: "allow" });

visit("no request carries any of a marked fund, on any page", async (page, site) => {
  const fund = await builtIn("annuity-fund");
  fund.assets[0] = { ...fund.assets[0], name: "ZEBRA", value: 380.987654 };
  site.received.length = 0;
  await openFile(page, "ZEBRA.json", { ...fund, name: "ZEBRA" });
  for (const name of await page.locator("nav a").allTextContents()) {
    await go(page, name);
    await becomes(() => page.locator("[aria-busy=true]").count(), 0);
  }
  await button(page, "Save…").click();
  await download(page, button(page, "Excel workbook"));
  await page.goto(await linkOf(page));
  await page.reload();

  // Every request is a plain fetch of one of the site's own files, so there is nowhere for data to be.
  assert.ok(site.received.length > 5);
  for (const { method, url, headers } of site.received) {
    assert.equal(method, "GET");
    assert.match(url, /^\/some\/sub-path\/((release-\d+\/)?([a-z_-]+|chunk_\d)\.(js|css|wasm|svg|png|webmanifest))?$/);
    assert.doesNotMatch(JSON.stringify(headers), /ZEBRA|987654|1=eN|cookie/i);
  }
  const policy = await page.locator("meta[http-equiv=Content-Security-Policy]").getAttribute("content");
  assert.doesNotMatch(policy, /unsafe-inline|'unsafe-eval/);
  assert.match(policy, /^default-src 'none'(; [a-z-]+( '[a-z-]+')+)+$/);
});
