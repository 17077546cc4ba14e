// What wasm-bindgen generates beside the scripts in static/scripts.
declare module "*/page.js" {
  export default function start(): Promise<unknown>;
  export function fetchRest(): Promise<void>;
  export function rescue(): string;
}

// And beside those in static/module.
declare module "*/module.js" {
  type Answer<T> = { value: T } | { message: string; fields: string[] };
  export default function start(options: { module_or_path: unknown }): Promise<unknown>;
  export function bases(fund: string): Answer<string[]>;
  export function reserve(fund: string, basis: string): Answer<import("../../../static/module/types.js").Result>;
  export function working(fund: string, basis: string): Answer<import("../../../static/module/types.js").Step[]>;
}

declare const wasm_bindgen: {
  (options: { module_or_path: string }): Promise<unknown>;
  answer(request: unknown): unknown;
};

// What scripts/build-release.sh puts at the top of the service worker.
declare const RELEASE: string;
declare const FILES: string[];
