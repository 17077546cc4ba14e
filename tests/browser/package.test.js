// What ./run build leaves in build/, used as a stranger would.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { copyFileSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after, test } from "node:test";
import { ROOT } from "./site.js";
import { expected, fixture, visit } from "./support.js";

const elsewhere = mkdtempSync(join(tmpdir(), "resilience-"));
const run = (program, ...flags) => execFileSync(program, flags, { cwd: elsewhere, encoding: "utf8" });
after(() => rmSync(elsewhere, { recursive: true }));

writeFileSync(join(elsewhere, "package.json"), '{"type": "module"}');
run("npm", "install", "--silent", "--offline", "--no-audit", `./${run("npm", "pack", "--silent", join(ROOT, "build/package")).trim()}`);
copyFileSync(join(ROOT, "src/papers/cases/annuity-fund.json"), join(elsewhere, "fund.json"));

function use({ bases, reserve, working, ResilienceError }, fund) {
  const refusal = (broken) => {
    try {
      reserve({ ...fund, assets: [{ ...fund.assets[0], ...broken }] }, "apra-2010");
    } catch (error) {
      return error instanceof ResilienceError && error.fields;
    }
  };
  return { count: bases(fund).length, amount: reserve(fund, "apra-2010").amount, last: working(fund, "apra-2010").at(-1).value, refused: [refusal({ rating: "Q" }), refusal({ yield: NaN })] };
}

function assertUsed({ count, amount, last, refused }) {
  assert.ok(Math.abs(amount - expected["annuity-fund"]["apra-2010"].amount) < 1e-6);
  assert.deepEqual([count, last, refused], [8, amount, [["assets[0].rating"], ["assets[0].yield"]]]);
}

test("the npm package runs in Node", () => {
  const script = `import * as core from "resilience"; import fs from "node:fs"; console.log(JSON.stringify((${use})(core, JSON.parse(fs.readFileSync("fund.json")))));`;
  assertUsed(JSON.parse(run(process.execPath, "--input-type=module", "--eval", script)));
});

test("it gives cover and cautions", () => {
  copyFileSync(fixture("funds/usd-unrated.json"), join(elsewhere, "unrated.json"));
  const script = `import { reserve } from "resilience"; import fs from "node:fs"; console.log(JSON.stringify(reserve(JSON.parse(fs.readFileSync("unrated.json")), "apra-2010")));`;
  const { covered, cautions } = JSON.parse(run(process.execPath, "--input-type=module", "--eval", script));
  assert.deepEqual([covered, cautions[0].kind, Object.keys(cautions[0])], [false, "unrated", ["kind", "message", "size", "fix"]]);
});

test("its types accept a fund and refuse a mistake", () => {
  const source = `import { reserve, type Fund } from "resilience";
    const fund: Fund = { format: 1, market: { real_yield: [[1, 0.02]], inflation: 0.03, dividend_yield: 0.04, rental_yield: 0.08 }, assets: [], liabilities: [] };
    export const amount: number = reserve(fund, "gps-114").amount;
    // @ts-expect-error
    reserve({ format: 1 }, "gps-114");`;
  writeFileSync(join(elsewhere, "use.ts"), source);
  assert.equal(run(join(ROOT, "tests/browser/node_modules/.bin/tsc"), "--strict", "--noEmit", "--module", "nodenext", "use.ts"), "");
});

visit("the npm package runs in a page", async (page, site) => {
  writeFileSync(join(elsewhere, "index.html"), "<!doctype html><title>Elsewhere</title>");
  await page.route(`${site.address}elsewhere/**`, (route) => route.fulfill({ path: join(elsewhere, route.request().url().split("/elsewhere/")[1]) }));
  await page.goto(`${site.address}elsewhere/index.html`);
  assertUsed(await page.evaluate(`(async () => (${use})(await import("./node_modules/resilience/index.js"), await (await fetch("fund.json")).json()))()`));
});

test("the zip holds the whole site, and how to host it", () => {
  const zipped = run("zip", "--show-files", join(ROOT, "build/resilience-site.zip")).split("\n").map((line) => line.trim().replace(/\/$/, ""));
  for (const name of [...readdirSync(join(ROOT, "dist"), { recursive: true }), "hosting.md"]) assert.ok(zipped.includes(name), name);
});
