/**
 * If the calculator itself fails, replaces it with a plain message and offers the user's work as a file.
 * @param {() => string} rescue Gives the fund document as it last stood.
 */
export function watchForFailure(rescue) {
  /** @param {unknown} error */
  function notice(error) {
    const panel = document.querySelector("#failure");
    const isOurs = error instanceof WebAssembly.RuntimeError || (error instanceof Error && error.stack?.includes(".wasm"));
    if (!isOurs || !(panel instanceof HTMLElement) || !panel.hidden) return;
    document.querySelector("#app")?.remove();
    panel.hidden = false;
    panel.focus();
    const link = panel.querySelector("a");
    try {
      link?.setAttribute("href", URL.createObjectURL(new Blob([rescue()], { type: "application/json" })));
    } catch {
      link?.replaceWith("It could not be recovered from this page, but what was saved in this browser is still there.");
    }
  }
  addEventListener("error", (event) => notice(event.error));
  addEventListener("unhandledrejection", (event) => notice(event.reason));
}
