// Loads the core as this module is imported, from beside it: by fetch in a page, and from disk in Node.
import start, * as core from "./module.js";

const source = new URL("module_bg.wasm", import.meta.url);
// Held in a variable, so that a bundler for browsers leaves it alone.
const fileSystem = "node:fs/promises";
await start({ module_or_path: source.protocol === "file:" ? await (await import(fileSystem)).readFile(source) : source });

export class ResilienceError extends Error {
  /**
   * @param {string} message
   * @param {string[]} fields
   */
  constructor(message, fields) {
    super(message);
    this.name = "ResilienceError";
    this.fields = fields;
  }
}

/**
 * JSON would turn NaN into null, which reads as an entry left out. As text, it is reported where it stands.
 * @param {import("./types.js").Fund | string} fund
 */
function asJson(fund) {
  return typeof fund === "string" ? fund : JSON.stringify(fund ?? null, (_, value) => (typeof value === "number" && !Number.isFinite(value) ? String(value) : value));
}

/**
 * @template T
 * @param {{ value: T } | { message: string, fields: string[] }} answer
 */
function unwrap(answer) {
  if ("value" in answer) return answer.value;
  throw new ResilienceError(answer.message, answer.fields);
}

/** @type {import("./types.js").Bases} */
export const bases = (fund) => unwrap(core.bases(asJson(fund)));

/** @type {import("./types.js").Reserve} */
export const reserve = (fund, basis) => unwrap(core.reserve(asJson(fund), String(basis)));

/** @type {import("./types.js").Working} */
export const working = (fund, basis) => unwrap(core.working(asJson(fund), String(basis)));
