// The site as ./run serves it and as plain Trunk builds it: uncut, and leaving no service worker.
import assert from "node:assert/strict";
import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { get } from "node:http";
import { join } from "node:path";
import { test } from "node:test";
import { LAPTOP, TARGET, command } from "./site.js";
import { becomes, button, expected, finished, go, openFile, reserves, shows, tenths, visit } from "./support.js";

const SERVE = join(TARGET, "serve");
const QUICK_SITE = join(TARGET, "site");
const TRUNK_SITE = join(TARGET, "trunk-site");
const ALLOWING_WORKERS = { ...LAPTOP, serviceWorkers: "allow" };

const whatIsKept = (page) => page.evaluate(async () => [...(await navigator.serviceWorker.getRegistrations()).map(({ scope }) => scope), ...(await caches.keys())]);

// Uses each part that a release would load later, and both workers.
async function assertWorksAndKeepsNothing(page) {
  await becomes(() => reserves(page), ["68.6", "45.6"]);
  await page.locator(".bridge canvas").first().waitFor();
  await go(page, "Compare");
  await shows(page.locator(".basis-bar strong"), tenths(expected["annuity-fund"]["apra-2010"].amount));
  await go(page, "Simulate");
  await finished(page);
  const finding = command("simulate").split("\n")[2];
  await becomes(async () => (await page.locator("main").innerText()).includes(finding), true);
  await openFile(page, "holdings.csv", "kind,value\ncash,5\n");
  await shows(page.getByRole("dialog"), /1 asset worth 5/);
  await button(page, "Cancel").click();
  assert.deepEqual(await whatIsKept(page), []);
}

// Runs `body` with the address of ./run's own server.
async function whileServing(body) {
  const server = spawn(SERVE, [QUICK_SITE, "0"]);
  try {
    const [said] = await once(server.stdout, "data");
    await body(new URL(/http:\S+/.exec(said)[0]));
  } finally {
    server.kill();
  }
}

for (const [builder, folder] of [["./run", QUICK_SITE], ["plain Trunk", TRUNK_SITE]]) {
  const replaceRelease = async (page, site) => {
    await page.waitForFunction(() => navigator.serviceWorker.controller);
    await page.evaluate(() => caches.open("another project’s"));
    site.control.folder = folder;
    try {
      await page.goto("about:blank");
      await page.goto(`${site.address}#reserve`);
      await page.locator("html:not([data-release]) #at-working").waitFor();
      assert.ok(await page.evaluate(() => caches.delete("another project’s")));
      await assertWorksAndKeepsNothing(page);
    } finally {
      site.control.folder = undefined;
    }
  };
  visit(`the site from ${builder} works, and removes a release that was kept at its address`, replaceRelease, ALLOWING_WORKERS);
}

visit("./run’s server gives a working page, and leaves no service worker on its port", async (_, site) => {
  await whileServing(async (address) => {
    const page = await site.browser.newPage(ALLOWING_WORKERS);
    await page.goto(address.href);
    await assertWorksAndKeepsNothing(page);
    await page.close();
  });
});

test("./run’s server gives only its own folder, to this computer, and says when its port is taken", async () => {
  await whileServing(async ({ hostname, port }) => {
    assert.equal(hostname, "127.0.0.1");
    for (const [path, status] of [["/page.css?x", 200], ["/missing.js", 404], ["/../site/page.css", 404], ["/..", 404]]) {
      const [response] = await once(get({ hostname, port, path }), "response");
      response.resume();
      assert.equal(response.statusCode, status, path);
    }
    assert.match(spawnSync(SERVE, [QUICK_SITE, port], { encoding: "utf8" }).stderr, /Set PORT to another/);
  });
});
