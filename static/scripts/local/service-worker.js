// Stands where a release has its service worker, and no page registers it. A browser that kept a
// release from this address finds this when it looks for an update, and so gives the address back.
const worker = /** @type {ServiceWorkerGlobalScope} */ (/** @type {unknown} */ (self));
const PREFIX = `resilience ${worker.registration.scope} `;

async function retire() {
  await worker.registration.unregister();
  for (const name of await caches.keys()) {
    if (name.startsWith(PREFIX)) await caches.delete(name);
  }
  // Those tabs show the kept release. Going to an address with a fragment would not load it again.
  for (const tab of await worker.clients.matchAll({ type: "window" })) {
    tab.navigate(tab.url.split("#")[0]);
  }
}

worker.addEventListener("install", () => worker.skipWaiting());
worker.addEventListener("activate", (event) => event.waitUntil(retire()));
