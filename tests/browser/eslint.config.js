import js from "@eslint/js";
import globals from "globals";

export default [
  { ignores: ["**/node_modules/"] },
  js.configs.recommended,
  { files: ["static/**"], languageOptions: { globals: globals.browser } },
  { files: ["static/**/*worker.js"], languageOptions: { globals: { ...globals.serviceworker, wasm_bindgen: "readonly", RELEASE: "readonly", FILES: "readonly" } } },
  // Tests run in Node, but pass functions to the page.
  { files: ["tests/**"], languageOptions: { globals: { ...globals.node, ...globals.browser } } },
];
