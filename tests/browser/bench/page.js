import { LATER_PARTS, PHONE } from "../site.js";
import { fundOf, quantile, report, upload } from "./support.js";

// Everything but the later parts counts. They are held back, so the result cannot have used them.
export async function firstLoad(site) {
  const context = await site.browser.newContext({ serviceWorkers: "block" });
  const page = await context.newPage();
  const kilobytes = () => site.sent.reduce((total, { bytes }) => total + bytes, 0) / 1000;
  await page.route(LATER_PARTS, async (route) => {
    await counted;
    await route.continue();
  });
  site.sent.length = 0;
  const counted = page.goto(site.address).then(() => page.locator(".crash .plot:not(:has(.overlay)) canvas").waitFor()).then(kilobytes);
  const first = await counted;
  report("Sent before the first chart, gzipped", `${first.toFixed(0)} KB`, "400 KB", first <= 400);
  await page.getByRole("link", { name: "Compare" }).click();
  await page.locator(".basis-bar").waitFor();
  report("Sent for every page, gzipped", `${kilobytes().toFixed(0)} KB`);
  await context.close();
}

// Seconds from the first request to the painting of each selector's element, on a first visit.
async function secondsUntil(site, network, fragment, selectors) {
  const context = await site.browser.newContext(PHONE);
  const page = await context.newPage();
  const devtools = await context.newCDPSession(page);
  await devtools.send("Network.emulateNetworkConditions", { offline: false, uploadThroughput: 84_375, ...network });
  await devtools.send("Emulation.setCPUThrottlingRate", { rate: 4 });
  await page.addInitScript((selectors) => {
    const appeared = (selector) => new Promise((done) => new MutationObserver(() => document.querySelector(selector) && done()).observe(document, { subtree: true, childList: true, attributeFilter: ["width"] }));
    const painted = () => new Promise((done) => requestAnimationFrame(() => setTimeout(() => done(performance.now() / 1000))));
    window.shown = Promise.all(selectors.map((selector) => appeared(selector).then(painted)));
  }, selectors);
  await page.goto(site.address + fragment);
  const seconds = await page.evaluate(() => window.shown);
  await context.close();
  return seconds;
}

// The developer tools' "Slow 4G" delays every request. Lighthouse's is the network that this stands in for.
export async function slowPhone(site) {
  for (const [name, latency, downloadThroughput] of [["developer tools’", 562.5, 180_000], ["Lighthouse’s", 150, 204_800]]) {
    const network = { latency, downloadThroughput };
    const setting = `4× slower processor, ${name} slow 4G`;
    const [result, charts] = await secondsUntil(site, network, "", [".crash canvas[width]", "#at-working"]);
    const [compare] = await secondsUntil(site, network, "#compare", [".basis-bar"]);
    report(`First chart and its slider, ${setting}`, `${result.toFixed(2)} s`, "4 s", result <= 4);
    report(`The rest of that page, ${setting}`, `${charts.toFixed(2)} s`);
    report(`A first visit straight to Compare, ${setting}`, `${compare.toFixed(2)} s`);
  }
}

// Each edit is made as a frame begins, and timed until that frame's script, layout and paint are done.
function timeEdits(input, values) {
  const edit = (value) =>
    new Promise((done) =>
      requestAnimationFrame(() => {
        const start = performance.now();
        input.value = value;
        input.dispatchEvent(new InputEvent("input", { bubbles: true }));
        const afterPaint = new MessageChannel();
        afterPaint.port1.onmessage = () => setTimeout(done, 30, performance.now() - start);
        afterPaint.port2.postMessage(null);
      }),
    );
  return values.reduce(async (times, value) => [...(await times), await edit(value)], []);
}

export async function editToRepaint(site) {
  for (const [size, limit] of [[50, 16], [3000, 33]]) {
    const { page, context } = await site.visit();
    await upload(page, "fund.json", JSON.stringify(fundOf(size)));
    await page.getByRole("dialog").waitFor({ state: "detached" });
    for (const [name, label, value] of [
      ["Fund", "Asset 1, value", (edit) => 200 + edit],
      ["Fund", "Dividend yield (%)", (edit) => 2 + edit * 0.05],
      ["Reserve", "Change in share prices slider", (edit) => edit - 30],
      ["Reserve", "Dividend yield slider", (edit) => 2 + edit * 0.05],
      ["Reserve", "Equity share of assets slider", (edit) => 5 + edit],
    ]) {
      await page.getByRole("link", { name, exact: true }).click();
      await page.waitForTimeout(1000);
      const input = page.getByLabel(label, { exact: true });
      await input.scrollIntoViewIfNeeded();
      const times = await input.evaluate(timeEdits, Array.from({ length: 60 }, (_, edit) => value(edit).toFixed(2)));
      const median = quantile(times, 0.5);
      const slow = quantile(times, 0.95);
      report(`Edit to repaint, ${size} positions: ${label}`, `median ${median.toFixed(1)} ms, 95% ${slow.toFixed(1)} ms`, `${limit} ms`, slow <= limit);
    }
    const memory = await page.evaluate(async () => {
      const { default: start } = await import(new URL("page.js", document.querySelector("script").src));
      return (await start()).memory.buffer.byteLength;
    });
    report(`WebAssembly memory after those edits, ${size} positions`, `${(memory / 1e6).toFixed(0)} MB`);
    await context.close();
  }
}
