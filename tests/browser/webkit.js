// Drives WebKitGTK, which has Safari's engine, by the WebDriver protocol.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { createServer } from "node:net";
import { setTimeout as pause } from "node:timers/promises";

const ELEMENT = "element-6066-11e4-a52e-4f735466cecf";
const PATIENCE_MS = 60_000;

async function freePort() {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address();
  await new Promise((closed) => server.close(closed));
  return port;
}

// Tries until `attempt` gives something, and otherwise fails with its last error.
async function eventually(what, attempt) {
  let failure = "";
  for (const start = Date.now(); Date.now() - start < PATIENCE_MS; await pause(200)) {
    const result = await attempt().catch((error) => void (failure = error.message));
    if (result) return result;
  }
  throw new Error(`WebKit never showed ${what}. ${failure}`);
}

export async function startWebKit() {
  const port = await freePort();
  const driver = spawn("xvfb-run", ["--auto-servernum", "WebKitWebDriver", `--port=${port}`], { detached: true, stdio: "ignore" });
  const stopDriver = () => process.kill(-driver.pid);
  async function send(method, path, body) {
    const response = await fetch(`http://127.0.0.1:${port}${path}`, { method, body: JSON.stringify(body) });
    const { value } = await response.json();
    if (!response.ok) throw new Error(`${value.error}: ${value.message}`);
    return value;
  }
  const begin = () => send("POST", "/session", { capabilities: {} });
  const { sessionId } = await eventually("a window", begin).catch((error) => (stopDriver(), Promise.reject(error)));
  const post = (path, body = {}) => send("POST", `/session/${sessionId}${path}`, body);
  const run = (script, ...args) => post("/execute/sync", { script: `return (${script})(...arguments)`, args });
  const find = (selector) => eventually(selector, async () => (await post("/element", { using: "css selector", value: selector }))[ELEMENT]);
  return {
    run,
    goto: (url) => post("/url", { url }),
    reload: () => post("/refresh"),
    says: (words) => eventually(`“${words}”`, () => run((words) => document.body.innerText.includes(words), words)),
    until: (what, script) => eventually(what, () => run(script)),
    press: (words) =>
      eventually(`a control called “${words}”`, () =>
        run((words) => {
          const control = [...document.querySelectorAll("a, button, summary")].find(({ textContent }) => textContent.startsWith(words));
          control?.click();
          return Boolean(control);
        }, words),
      ),
    // For a file's field, the keys are the file's path.
    type: async (selector, text) => post(`/element/${await find(selector)}/value`, { text }),
    stop: () => send("DELETE", `/session/${sessionId}`).finally(stopDriver),
  };
}
