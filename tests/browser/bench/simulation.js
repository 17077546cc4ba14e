// The simulations beside NumPy, and the History page on a large file.
import { command, withCores } from "../site.js";
import { numpyAnnuity, numpyAustmod, race, reportRatio, seconds } from "./rivals.js";
import { fundOf, longestPause, report, upload } from "./support.js";

// Opens a page, or makes a `change` on it. Resolves when `selector` is first there, with the seconds since the tap, and since its job began to
// when the workers had its results.
function timeUntil([name, selector, change]) {
  const { prototype } = window.ResilienceHelper;
  const { ask } = prototype;
  const times = {};
  prototype.ask = function (request) {
    times.began ??= performance.now();
    return ask.call(this, request).then((reply) => ((times.answered = performance.now()), reply));
  };
  return new Promise((done) => {
    const start = performance.now();
    const watcher = new MutationObserver(() => {
      if (!times.answered || !document.querySelector(selector)) return;
      prototype.ask = ask;
      watcher.disconnect();
      done({ shown: (performance.now() - start) / 1000, worked: (times.answered - times.began) / 1000 });
    });
    watcher.observe(document.body, { subtree: true, childList: true, attributes: true });
    if (!change) return void (location.hash = name);
    const input = document.getElementById([...document.querySelectorAll("label")].find((label) => label.textContent === change.label).htmlFor);
    input.value = change.value;
    input.dispatchEvent(new InputEvent("input", { bubbles: true }));
  });
}

// The best of `runs`, with the most WebAssembly memory that all the workers held together.
async function run(site, name, settings, { cores, runs = 8, until = ".job[aria-busy=false]", weigh = false, draws = false }) {
  const { page, context } = await site.visit();
  await withCores(page, cores);
  await upload(page, "fund.json", JSON.stringify({ ...fundOf(50), ...settings }));
  // NumPy draws nothing, and on two cores the drawing would take one from a worker.
  if (!draws) await page.evaluate(() => void document.styleSheets[0].insertRule(".job { display: none; }"));
  const times = [];
  const held = new Map();
  const measure = (worker) => worker.evaluate("ready.then(({ memory }) => memory.buffer.byteLength)").then((bytes) => held.set(worker, bytes), () => {});
  const weighing = weigh && setInterval(() => page.workers().forEach(measure), 200);
  for (let at = 0; at < runs; at++) {
    const change = at > 0 && !draws && { label: name === "simulate" ? "Seed" : "Premium (£)", value: 250_000 + at };
    if (!change) await page.getByRole("link", { name: "Reserve" }).click();
    await page.waitForTimeout(400);
    times.push(await page.evaluate(timeUntil, [name, until, change]));
  }
  clearInterval(weighing);
  const figures = await page.locator(".job .result strong").allTextContents();
  await context.close();
  return { seconds: Math.min(...times.map(({ worked }) => worked)), times: times.map(({ shown }) => shown), figures, megabytes: [...held.values()].reduce((total, bytes) => total + bytes / 1e6, 0) };
}

export async function austmod(site) {
  const project = (paths, options) => run(site, "simulate", { simulation: { paths } }, options);
  const [reference, one, two] = await race(() => numpyAustmod(100_000), ...[1, 2].map((cores) => () => project(100_000, { cores })));
  report(`Austmod, 100,000 paths: NumPy ${reference.version}, one thread`, seconds(reference));
  reportRatio("  one worker, against NumPy", one, reference, 2);
  reportRatio("  two workers, against one", two, one, 1.7);
  const drawn = await project(100_000, { cores: 2, draws: true });
  report("  tap to finished page on two, first visit; later", `${drawn.times[0].toFixed(2)} s; ${Math.min(...drawn.times).toFixed(2)} s`);
  report("  median ratio and chance of a shortfall: ours; NumPy’s", `${one.figures.join(", ")}; ${(100 * reference.median).toFixed(0)}%, ${(100 * reference.shortfall).toFixed(1)}%`);
  const [alone, million] = await race(...[1, 2].map((cores) => () => project(1_000_000, { cores, runs: 2 })));
  report("Austmod, ten times the paths: one worker", `${seconds(alone)}, ${(alone.seconds / one.seconds).toFixed(1)}× as long`);
  reportRatio("  two workers, against one", million, alone, 1.7);
  const { megabytes } = await project(1_000_000, { cores: 2, runs: 1, weigh: true });
  report("  memory in both workers", `${megabytes.toFixed(0)} MB`, "500 MB", megabytes <= 500);
  const { times } = await project(10_000, { cores: 2, draws: true, until: ".job canvas" });
  const first = 1000 * times[0];
  const later = 1000 * Math.max(...times.slice(1));
  report("Austmod’s first chart: first visit; later", `${first.toFixed(0)} ms; ${later.toFixed(0)} ms`, "300 ms", first <= 300);
}

export async function annuity(site) {
  const survey = (settings, options) => run(site, "annuity", { annuity: { step: "25%", ...settings } }, options);
  const [reference, one] = await race(() => numpyAnnuity(10_000), () => survey({}, { cores: 1 }));
  const two = await survey({}, { cores: 2, runs: 1, draws: true });
  report(`Annuity, 25 mixes × 10,000 paths: NumPy ${reference.version}`, seconds(reference));
  reportRatio("  one worker, against NumPy", one, reference, 3);
  report("  two workers, tap to finished page on a first visit", `${two.times[0].toFixed(2)} s`, "3 s", two.times[0] <= 3);
  const theirs = ({ business_bonds, capital_bonds }) => reference.cells.find((cell) => cell.business === business_bonds && cell.capital === capital_bonds);
  const gaps = JSON.parse(command("annuity", "--json")).cells.map((cell) => Math.abs(cell.roec.median - theirs(cell).median));
  report("  widest gap from NumPy’s medians, on other paths", `${(100 * Math.max(...gaps)).toFixed(2)} points`);
  report("Annuity, the page’s 441 mixes, two workers", seconds(await survey({ step: "5%" }, { cores: 2, runs: 1, draws: true })));
  const large = await survey({ paths: 100_000 }, { cores: 2, runs: 1, weigh: true });
  report("Annuity, 25 mixes × 100,000 paths, two workers", `${seconds(large)}, ${large.megabytes.toFixed(0)} MB`, "500 MB", large.megabytes <= 500);
}

export async function history(site) {
  const columns = Array.from({ length: 20 }, (_, column) => column);
  const day = (at) => [new Date(Date.UTC(1975, 0, 1 + at)).toISOString().slice(0, 10), ...columns.map((column) => (6 + 2 * Math.sin(at / (300 + 40 * column)) + Math.sin(at * (column + 1)) / 10).toFixed(3))];
  const file = [["Date", ...columns.map((column) => `Yield ${column + 1} (%)`)], ...Array.from({ length: 18_262 }, (_, at) => day(at))].join("\n");
  const { page, context } = await site.visit();
  await page.getByRole("link", { name: "History" }).click();
  await page.locator(".job[aria-busy=false]").waitFor();
  const pause = await longestPause(page, async () => {
    await page.evaluate(() => addEventListener("change", () => (window.began ??= performance.now()), true));
    await page.locator("input[type=file]").setInputFiles({ name: "daily.csv", mimeType: "text/csv", buffer: Buffer.from(file) });
    await page.waitForFunction(() => {
      document.querySelector(".actions .primary:enabled")?.click();
      return document.querySelector(".job[aria-busy=false] .figure h3")?.textContent.startsWith("Yield 1") && (window.ended = performance.now());
    });
  });
  const taken = (await page.evaluate(() => window.ended - window.began)) / 1000;
  report("History: 20 daily series of 50 years, file to fit", `${taken.toFixed(2)} s, longest pause ${pause.toFixed(0)} ms`, "2 s", taken <= 2);
  await context.close();
}
