// Keeps one whole release for use offline. scripts/build-release.sh puts RELEASE and FILES above this line.
const worker = /** @type {ServiceWorkerGlobalScope} */ (/** @type {unknown} */ (self));
const PREFIX = `resilience ${worker.registration.scope} `;

// A page's own policy does not bind its workers, and a plain file host sends them none.
const WORKER_POLICY = "default-src 'none'; script-src 'self' 'wasm-unsafe-eval'; connect-src 'self'";

/**
 * A copy to keep. It forgets any redirect on the way, since a browser will not open a page from one.
 * @param {Response} response
 */
async function copyOf(response) {
  const headers = new Headers(response.headers);
  if (response.url.endsWith("/worker.js")) headers.append("content-security-policy", WORKER_POLICY);
  return new Response(await response.blob(), { headers });
}

async function install() {
  const fetched = async (/** @type {string} */ file) => {
    const response = await fetch(file, { cache: file.startsWith(RELEASE) ? "default" : "no-cache" });
    if (!response.ok) throw new Error(`${file} is missing.`);
    return copyOf(response);
  };
  const page = await fetched("./");
  if (!(await page.clone().text()).includes(RELEASE)) throw new Error("The site changed while it was being fetched.");
  const cache = await caches.open(PREFIX + RELEASE);
  await Promise.all(FILES.map(async (file) => cache.put(file, await fetched(file))));
  await cache.put("./", page);
}

// The release before is kept too, since a tab that is still on it may yet need one of its workers.
async function activate() {
  const older = (await caches.keys()).filter((name) => name.startsWith(PREFIX) && name !== PREFIX + RELEASE);
  await Promise.all(older.slice(0, -1).map((name) => caches.delete(name)));
  await worker.clients.claim();
}

/** @param {Request} request */
async function respond(request) {
  const address = request.url.split(/[?#]/)[0].replace(/index\.html$/, "");
  const cache = await caches.open(PREFIX + RELEASE);
  return (await cache.match(address, { ignoreVary: true })) ?? (await caches.match(address, { ignoreVary: true })) ?? fetch(request);
}

worker.addEventListener("install", (event) => event.waitUntil(install()));
worker.addEventListener("activate", (event) => event.waitUntil(activate()));
worker.addEventListener("message", () => worker.skipWaiting());
worker.addEventListener("fetch", (event) => event.respondWith(respond(event.request)));
