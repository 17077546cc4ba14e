export const quantile = (values, share) => values.toSorted((a, b) => a - b)[Math.floor(share * (values.length - 1))];

export function report(what, measured, target, isMet) {
  console.log(`${what.padEnd(58)} ${measured.padEnd(34)} ${target ? `${isMet ? "within" : "MISSES"} ${target}` : ""}`);
}

// A fund of `size` positions of every plain kind, the same on every run.
export function fundOf(size) {
  const kinds = ["bond", "bond", "bond", "indexed_bond", "equity", "bond", "property", "cash"];
  const asset = (row) => {
    const kind = kinds[row % kinds.length];
    const debt = { rating: ["AAA", "AA", "A", "BBB"][row % 4], ...(kind !== "cash" && { duration: 1 + ((row * 7) % 130) / 10 }) };
    return { name: `Holding ${row + 1}`, kind, value: 100 + (row % 37), ...(!["equity", "property"].includes(kind) && debt) };
  };
  const liability = (row) => ({ name: `Annuities ${row + 1}`, kind: row % 3 ? "fixed" : "indexed", value: 900, duration: 6 + (row % 5) });
  const liabilities = Math.round(size / 10);
  return {
    format: 1,
    name: `${size} positions`,
    market: { real_yield: 0.0295, inflation: 0.0275, dividend_yield: 0.037, rental_yield: 0.075 },
    assets: Array.from({ length: size - liabilities }, (_, row) => asset(row)),
    liabilities: Array.from({ length: liabilities }, (_, row) => liability(row)),
  };
}

export async function upload(page, name, contents, secondsToChoose = 0) {
  await page.getByRole("button", { name: "Open…" }).click();
  await page.waitForTimeout(1000 * secondsToChoose);
  await page.locator("dialog input[type=file]").setInputFiles({ name, mimeType: "text/plain", buffer: Buffer.from(contents) });
}

// The longest that the page's thread was kept from drawing during `work`. The browser reports nothing under 50 ms.
export async function longestPause(page, work) {
  await page.evaluate(() => {
    window.pauses = [0];
    new PerformanceObserver((tasks) => window.pauses.push(...tasks.getEntries().map((task) => task.duration))).observe({ type: "longtask" });
  });
  await work();
  return page.evaluate(() => Math.max(...window.pauses));
}
