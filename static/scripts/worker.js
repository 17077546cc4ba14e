// Runs the program that this worker is named after. It is in the same release's folder, so versions never mix.
importScripts(`${self.name}.js`);
const ready = wasm_bindgen({ module_or_path: `${self.name}_bg.wasm` });

self.onmessage = async ({ data }) => {
  try {
    await ready;
    self.postMessage({ reply: wasm_bindgen.answer(data) });
  } catch (error) {
    self.postMessage({ failure: String(error) });
  }
};
