// What wasm-bindgen generates beside the scripts in static/scripts.
declare module "*/page.js" {
  export default function start(): Promise<unknown>;
}

declare const wasm_bindgen: {
  (options: { module_or_path: string }): Promise<unknown>;
  answer(request: unknown): unknown;
};

// What .ci/finish-site.sh puts at the top of the service worker.
declare const RELEASE: string;
declare const FILES: string[];
