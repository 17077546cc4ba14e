// Measures, and reports each figure beside its target. A miss is reported, never failed.
import { cpus } from "node:os";
import { startSite } from "../site.js";
import * as command from "./command.js";
import * as page from "./page.js";
import * as simulation from "./simulation.js";
import * as work from "./work.js";

const benchmarks = { ...page, ...work, ...simulation, ...command };
const chosen = process.argv.slice(2);
const site = await startSite();
console.log(`${cpus().length} × ${cpus()[0].model}, Chromium ${site.browser.version()}\n`);
try {
  for (const [name, benchmark] of Object.entries(benchmarks)) {
    if (chosen.length === 0 || chosen.includes(name)) await benchmark(site);
  }
} finally {
  await site.stop();
}
