// The same models in NumPy, and fair timing against them. Each result has its best `seconds`.
import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { ROOT, command } from "../site.js";
import { report } from "./support.js";

function numpy(script, ...flags) {
  const env = { ...process.env, OPENBLAS_NUM_THREADS: "1", OMP_NUM_THREADS: "1" };
  return JSON.parse(execFileSync("python", [join(ROOT, "benches/numpy", script), ...flags], { env }));
}

// It takes the shapes of its distributions from a sample of our paths.
export function numpyAustmod(paths) {
  const folder = mkdtempSync(join(tmpdir(), "resilience-"));
  try {
    const sample = join(folder, "paths.csv");
    command("simulate", "--paths", "20000", "--paths-csv", sample);
    return numpy("austmod.py", sample, String(paths));
  } finally {
    rmSync(folder, { recursive: true });
  }
}

export const numpyAnnuity = (paths) => numpy("annuity.py", String(paths));

// A shared machine's speed drifts, so rivals take turns, and each keeps its best.
export async function race(...rivals) {
  const best = [];
  for (let round = 0; round < 3; round++) {
    for (const [at, rival] of rivals.entries()) {
      const result = await rival();
      if (!(best[at]?.seconds <= result.seconds)) best[at] = result;
    }
  }
  return best;
}

export const seconds = (result) => `${result.seconds.toFixed(2)} s`;

export function reportRatio(what, result, other, target) {
  const ratio = other.seconds / result.seconds;
  report(what, `${seconds(result)}, ${ratio.toFixed(2)}×`, `${target}×`, ratio >= target);
}
