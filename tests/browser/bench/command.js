// The command, built as `cargo install` builds it, beside NumPy on one thread.
import { execFileSync, spawnSync } from "node:child_process";
import { availableParallelism } from "node:os";
import { join } from "node:path";
import { TARGET } from "../site.js";
import { numpyAnnuity, numpyAustmod, race, reportRatio, seconds } from "./rivals.js";
import { report } from "./support.js";

const INSTALLED = join(TARGET, "release/resilience");
const TIMES_NUMPY_PER_CORE = 4;
// As many as NumPy takes its best of.
const RUNS = 8;

// What to put before a command to keep it on one of the cores we may use. Nothing, without taskset.
function pinning() {
  const { stdout } = spawnSync("taskset", ["--cpu-list", "--pid", String(process.pid)], { encoding: "utf8" });
  const core = /: (\d+)/.exec(stdout ?? "")?.[1];
  return core && ["taskset", "--cpu-list", core];
}

// The whole process is timed, from its start to its last line of output.
function time([program, ...flags]) {
  let best = Infinity;
  for (let run = 0; run < RUNS; run++) {
    const start = performance.now();
    execFileSync(program, flags, { stdio: ["ignore", "ignore", "pipe"] });
    best = Math.min(best, (performance.now() - start) / 1000);
  }
  return { seconds: best };
}

async function compare(flags, numpy) {
  const pinned = pinning();
  const rivals = [numpy, () => time([INSTALLED, ...flags])];
  if (pinned) rivals.push(() => time([...pinned, INSTALLED, ...flags]));
  const [reference, all, one] = await race(...rivals);

  report(`resilience ${flags.join(" ")}`, `NumPy ${reference.version}, one thread: ${seconds(reference)}`);
  if (one) reportRatio("  on one core, against NumPy", one, reference, TIMES_NUMPY_PER_CORE);
  else report("  on one core", "not measured, for want of taskset");
  const cores = availableParallelism();
  reportRatio(`  on all ${cores} cores, against NumPy`, all, reference, TIMES_NUMPY_PER_CORE * cores);
}

export async function command() {
  await compare(["simulate", "--paths", "1000000", "--json"], () => numpyAustmod(1_000_000));
  // By default it surveys 25 mixes on 10,000 paths.
  await compare(["annuity"], () => numpyAnnuity(10_000));
}
