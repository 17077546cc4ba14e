/** Has the release kept for use offline, and offers a newer one when it is whole. */
export async function keepForOffline() {
  const registration = await navigator.serviceWorker.register("service-worker.js");
  const banner = /** @type {HTMLElement} */ (document.querySelector("#update"));
  const offer = () => (banner.hidden = !(registration.waiting && registration.active));
  const watch = () => registration.installing?.addEventListener("statechange", offer);
  registration.addEventListener("updatefound", watch);
  watch();
  offer();

  banner.querySelector("button")?.addEventListener("click", () => {
    if (!registration.waiting) return location.reload();
    navigator.serviceWorker.addEventListener("controllerchange", () => location.reload());
    registration.waiting.postMessage("take over");
  });
  // An installed app may stay open for weeks.
  document.addEventListener("visibilitychange", () => document.hidden || registration.update().catch(() => {}));
}
