// Serves dist/ from a sub-path, as any file server would, and opens it in Chromium.
import { execFileSync } from "node:child_process";
import { readFile, readdir } from "node:fs/promises";
import { createServer } from "node:http";
import { extname, join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { gzipSync } from "node:zlib";
import { chromium } from "playwright-core";

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));
export const PHONE = { viewport: { width: 390, height: 664 }, deviceScaleFactor: 2, hasTouch: true, isMobile: true };
export const LAPTOP = { viewport: { width: 1280, height: 800 } };

// Where Cargo and ./run leave what they build.
export const TARGET = resolve(ROOT, process.env.CARGO_TARGET_DIR ?? "target");
const DIST = join(ROOT, "dist");

// The native command, which `cargo build` and `cargo test` both leave here.
export const command = (...flags) => execFileSync(join(TARGET, "debug/resilience"), flags, { encoding: "utf8" });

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
  const sent = [];
  const received = [];
  const compressed = new Map();
  // A test can take the site down, have it serve the same build as another release, or serve another folder.
  // Or it can have the folder's address redirect to its index.html.
  const control = { isDown: false, release: undefined, folder: undefined, redirects: false };
  const built = (await readdir(DIST)).find((name) => name.startsWith("release-"));

  // A file as it is sent, or nothing if there is no such file.
  async function gzipped(name) {
    const { release = built, folder = DIST } = control;
    const key = [folder, release, name].join();
    if (!compressed.has(key)) {
      let body = await readFile(join(folder, name.replace(release, built))).catch(() => null);
      if (!body) return undefined;
      if (["index.html", "service-worker.js"].includes(name)) body = String(body).replaceAll(built, release);
      compressed.set(key, gzipSync(body));
    }
    return compressed.get(key);
  }
  // Compressed beforehand, as a host would have them, so that no benchmark times it.
  for (const name of await readdir(join(DIST, built))) await gzipped(`${built}/${name}`);

  const server = createServer(async (request, response) => {
    const { method, url, headers } = request;
    received.push({ method, url, headers });
    if (control.isDown) return request.destroy();
    const path = new URL(url, "http://localhost").pathname;
    if (control.redirects && path === PREFIX) return response.writeHead(302, { location: `${PREFIX}index.html` }).end();
    const name = path.slice(PREFIX.length) || "index.html";
    const body = path.startsWith(PREFIX) && (await gzipped(name));
    if (!body) return response.writeHead(404).end();
    sent.push({ name, bytes: body.length });
    const type = TYPES[extname(name)] ?? "application/octet-stream";
    response.writeHead(200, { "content-type": type, "content-encoding": "gzip" }).end(body);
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
