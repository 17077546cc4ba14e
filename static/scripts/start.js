// Starts the page, or says plainly why it cannot.
import { watchForFailure } from "./failure.js";
import { Helper } from "./helper.js";
import start, { fetchRest, rescue } from "./page.js";

/** The smallest WebAssembly module that uses a SIMD instruction. */
const SIMD = [0, 97, 115, 109, 1, 0, 0, 0, 1, 5, 1, 96, 0, 1, 123, 3, 2, 1, 0, 10, 8, 1, 6, 0, 65, 0, 253, 15, 11];

/** @param {string} message */
function say(message) {
  document.querySelector("#loading")?.replaceChildren(message);
}

/** Any page but the opening one needs the whole program, so its parts need not wait for the first. */
function fetchPartsIfNeeded() {
  const parts = /** @type {HTMLTemplateElement} */ (document.querySelector("#parts"));
  if (!/^(#reserve|$)/.test(location.hash)) document.head.append(parts.content);
}

/** One thing at a time, so that what is on screen has the connection to itself. */
async function fetchForLater() {
  await fetchRest();
  // Only a release is kept. A local build would take its port from the user's other projects.
  if (!document.documentElement.dataset.release) return;
  // A browser or a site that allows no service worker still has the calculator while it is online.
  await import("./offline.js").then(({ keepForOffline }) => keepForOffline()).catch(() => {});
}

if (typeof WebAssembly !== "object" || !WebAssembly.validate(new Uint8Array(SIMD))) {
  say("This browser cannot run the calculator, which needs WebAssembly with SIMD. Use a browser from 2023 or later.");
} else {
  Object.assign(globalThis, { ResilienceHelper: Helper });
  watchForFailure(rescue);
  fetchPartsIfNeeded();
  start().then(fetchForLater, () => say("The calculator did not load. Check your connection, then reload the page."));
}
