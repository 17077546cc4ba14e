// Serves dist/ from a sub-path, as any file server would, and opens it in Chromium.
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { extname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { gzipSync } from "node:zlib";
import { chromium } from "playwright-core";

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));
export const PHONE = { viewport: { width: 390, height: 664 }, deviceScaleFactor: 2, hasTouch: true, isMobile: true };
export const LAPTOP = { viewport: { width: 1280, height: 800 } };

const PREFIX = "/some/sub-path/";
const TYPES = {
  ".html": "text/html",
  ".js": "text/javascript",
  ".css": "text/css",
  ".svg": "image/svg+xml",
  ".wasm": "application/wasm",
};

export async function startSite() {
  const sent = [];
  const compressed = new Map();
  const server = createServer(async (request, response) => {
    const path = new URL(request.url, "http://localhost").pathname;
    const name = path.slice(PREFIX.length) || "index.html";
    const body = path.startsWith(PREFIX) && (await readFile(join(ROOT, "dist", name)).catch(() => null));
    if (!body) return response.writeHead(404).end();
    if (!compressed.has(name)) compressed.set(name, gzipSync(body));
    sent.push({ name, bytes: compressed.get(name).length });
    const type = TYPES[extname(name)] ?? "application/octet-stream";
    response.writeHead(200, { "content-type": type, "content-encoding": "gzip" }).end(compressed.get(name));
  });
  await new Promise((listening) => server.listen(0, "127.0.0.1", listening));
  const origin = `http://127.0.0.1:${server.address().port}`;
  const browser = await chromium.launch({ executablePath: process.env.CHROMIUM });

  // `trouble` gathers what no visit should have: console errors, and requests to anywhere else.
  async function visit(options = LAPTOP) {
    const context = await browser.newContext(options);
    const page = await context.newPage();
    const trouble = [];
    page.setDefaultTimeout(Number(process.env.PATIENCE_MS ?? 20_000));
    page.on("pageerror", (error) => trouble.push(String(error)));
    page.on("console", (message) => message.type() === "error" && trouble.push(message.text()));
    context.on("request", (request) => new URL(request.url()).origin === origin || trouble.push(request.url()));
    await page.goto(origin + PREFIX);
    await page.locator(".result").first().waitFor();
    return { page, context, trouble };
  }

  async function stop() {
    await browser.close();
    server.closeAllConnections();
    server.close();
  }
  return { visit, stop, sent, browser, address: origin + PREFIX };
}
