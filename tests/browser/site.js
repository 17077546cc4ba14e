// Serves dist/ from a sub-path, as any file server would, and opens it in Chromium.
import { execFileSync } from "node:child_process";
import { readFile, readdir } from "node:fs/promises";
import { createServer } from "node:http";
import { extname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { gzipSync } from "node:zlib";
import { chromium } from "playwright-core";

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));
export const PHONE = { viewport: { width: 390, height: 664 }, deviceScaleFactor: 2, hasTouch: true, isMobile: true };
export const LAPTOP = { viewport: { width: 1280, height: 800 } };

// The native command, which `cargo build` and `cargo test` both leave here.
export const command = (...flags) => execFileSync(join(process.env.CARGO_TARGET_DIR ?? join(ROOT, "target"), "debug/resilience"), flags, { encoding: "utf8" });

export const withCores = (page, cores) => page.evaluate((value) => void Object.defineProperty(navigator, "hardwareConcurrency", { value, configurable: true }), cores);

// The parts of the page's program that load after the first result.
export const LATER_PARTS = /\/(chunk|split)_\w+\.wasm$/;

const PREFIX = "/some/sub-path/";
const TYPES = {
  ".html": "text/html",
  ".js": "text/javascript",
  ".css": "text/css",
  ".svg": "image/svg+xml",
  ".png": "image/png",
  ".webmanifest": "application/manifest+json",
  ".wasm": "application/wasm",
};

export async function startSite() {
  const [sent, received, compressed] = [[], [], new Map()];
  // A test can take the site down, or have it serve the same build as another release.
  const control = { isDown: false, release: undefined };
  const [built] = (await readdir(join(ROOT, "dist"))).filter((name) => name.startsWith("release-"));
  // Compressed beforehand, as a host would have them, so that no benchmark times it.
  for (const name of await readdir(join(ROOT, "dist", built))) {
    compressed.set(`${built}${built}/${name}`, gzipSync(await readFile(join(ROOT, "dist", built, name))));
  }
  const server = createServer(async (request, response) => {
    const { method, url, headers } = request;
    received.push({ method, url, headers });
    if (control.isDown) return request.destroy();
    const [path, release] = [new URL(url, "http://localhost").pathname, control.release ?? built];
    const name = path.slice(PREFIX.length) || "index.html";
    let body = path.startsWith(PREFIX) && (await readFile(join(ROOT, "dist", name.replace(release, built))).catch(() => null));
    if (!body) return response.writeHead(404).end();
    if (["index.html", "service-worker.js"].includes(name)) body = String(body).replaceAll(built, release);
    if (!compressed.has(release + name)) compressed.set(release + name, gzipSync(body));
    const packed = compressed.get(release + name);
    sent.push({ name, bytes: packed.length });
    const type = TYPES[extname(name)] ?? "application/octet-stream";
    response.writeHead(200, { "content-type": type, "content-encoding": "gzip" }).end(packed);
  });
  await new Promise((listening) => server.listen(0, "127.0.0.1", listening));
  const origin = `http://127.0.0.1:${server.address().port}`;
  const browser = await chromium.launch({ executablePath: process.env.CHROMIUM });

  // `trouble` gathers what no visit should have: console errors, and requests to anywhere else.
  async function visit(options = LAPTOP) {
    const context = await browser.newContext({ serviceWorkers: "block", ...options });
    const page = await context.newPage();
    const trouble = [];
    page.setDefaultTimeout(Number(process.env.PATIENCE_MS ?? 20_000));
    page.on("pageerror", (error) => trouble.push(String(error)));
    page.on("console", (message) => message.type() === "error" && trouble.push(message.text()));
    context.on("request", (request) => new URL(request.url()).origin === origin || trouble.push(request.url()));
    await page.goto(origin + PREFIX);
    await page.locator("#at-working").waitFor();
    return { page, context, trouble };
  }

  async function stop() {
    await browser.close();
    server.closeAllConnections();
    server.close();
  }
  return { visit, stop, sent, received, control, browser, address: origin + PREFIX };
}
