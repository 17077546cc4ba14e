// Hosts and browsers that keep less, or differently, than we would like.
import assert from "node:assert/strict";
import { LAPTOP } from "./site.js";
import { becomes, button, download, field, finished, go, reserves, shows, visit } from "./support.js";

const ALLOWING_WORKERS = { ...LAPTOP, serviceWorkers: "allow" };
const isKept = (page) => page.waitForFunction(() => navigator.serviceWorker.controller);

visit("a host that redirects its folder to index.html serves a second visit, and one offline", async (_, site) => {
  site.control.redirects = true;
  const { page, context } = await site.visit(ALLOWING_WORKERS);
  try {
    await isKept(page);
    for (const isDown of [false, true]) {
      site.control.isDown = isDown;
      for (const address of [site.address, `${site.address}index.html`]) {
        await page.goto("about:blank");
        await page.goto(address);
        await becomes(() => reserves(page), ["68.6", "45.6"]);
      }
    }
  } finally {
    Object.assign(site.control, { redirects: false, isDown: false });
    await context.close();
  }
});

visit("once the site is kept, its workers can reach no other origin", async (_, site) => {
  const { page, context } = await site.visit(ALLOWING_WORKERS);
  await isKept(page);
  const [worker] = await Promise.all([page.waitForEvent("worker"), go(page, "Learn")]);
  await finished(page);
  // The test's own server under another name, which makes it another origin.
  const elsewhere = `${site.address.replace("127.0.0.1", "localhost")}icon.svg?from-a-worker`;
  const reaches = (address) => fetch(address, { mode: "no-cors" }).then(() => true, () => false);
  assert.equal(await worker.evaluate(reaches, `${site.address}icon.svg`), true);
  assert.equal(await worker.evaluate(reaches, elsewhere), false);
  assert.ok(!site.received.some(({ url }) => url.includes("from-a-worker")));
  await context.close();
});

for (const isGranted of [true, false]) {
  visit(`saving asks for lasting storage, and ${isGranted ? "says nothing if it is given" : "offers the file if it is refused"}`, async (page) => {
    await page.evaluate((isGranted) => void (navigator.storage.persist = async () => ((window.wasAsked = true), isGranted)), isGranted);
    await go(page, "Fund");
    await field(page, "Asset 1, value").fill("381");
    await page.waitForFunction(() => window.wasAsked);
    const warning = page.locator(".storage-warning");
    if (isGranted) return assert.equal(await warning.count(), 0);
    await shows(warning, /has not promised to keep it/);
    assert.equal(JSON.parse(await download(page, button(page, "Download a copy"))).assets[0].value, 381);
  });
}
