/** A worker running one of the programs in `src/bin`. It answers requests in the order they are asked. */
export class Helper {
  /** @type {{ resolve: (reply: unknown) => void, reject: (reason: unknown) => void }[]} */
  #waiting = [];
  /** @type {Worker | undefined} */
  #worker;

  /** @param {string} program */
  constructor(program) {
    try {
      this.#worker = new Worker(new URL("worker.js", import.meta.url), { name: program });
    } catch {
      return;
    }
    this.#worker.onmessage = ({ data }) => ("reply" in data ? this.#waiting.shift()?.resolve(data.reply) : this.stop());
    this.#worker.onerror = (event) => {
      event.preventDefault();
      this.stop();
    };
  }

  /**
   * @param {unknown} request
   * @returns {Promise<unknown>} Rejected if the worker stops first.
   */
  ask(request) {
    return new Promise((resolve, reject) => {
      if (!this.#worker) return reject(new Error("The worker has stopped."));
      this.#waiting.push({ resolve, reject });
      this.#worker.postMessage(request);
    });
  }

  stop() {
    this.#worker?.terminate();
    this.#worker = undefined;
    for (const { reject } of this.#waiting.splice(0)) reject(new Error("The worker has stopped."));
  }
}
