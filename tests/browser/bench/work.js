// Work that runs in the background, and how long it ever holds the page up.
import { fundOf, longestPause, report, upload } from "./support.js";

export async function importing(site) {
  for (const rows of [10_000, 30_000, 90_000]) {
    const { page, context } = await site.visit();
    const line = ({ name, kind, value, duration, rating }) => [name, kind, `"${(value * 1234.5).toLocaleString("en-AU")}"`, duration, rating].join();
    const file = ["Name,Asset Class,Market Value,Mod. Duration,Rating", ...fundOf(rows / 0.9).assets.map(line)].join("\n");
    const pause = await longestPause(page, async () => {
      await page.evaluate(() => addEventListener("change", () => (window.began ??= performance.now()), true));
      await upload(page, "holdings.csv", file);
      await page.waitForFunction(() => {
        document.querySelector(".actions .primary:enabled")?.click();
        return document.querySelector(".notices")?.textContent.includes("Imported") && (window.ended = performance.now());
      });
    });
    const seconds = (await page.evaluate(() => window.ended - window.began)) / 1000;
    report(`Import to result, ${rows} rows`, `${seconds.toFixed(2)} s, longest pause ${pause.toFixed(0)} ms`, rows === 30_000 && "1 s", seconds <= 1);
    await context.close();
  }
}

export async function leastCapital(site) {
  for (const size of [50, 3000]) {
    const { page, context } = await site.visit();
    await upload(page, "fund.json", JSON.stringify(fundOf(size)));
    await page.getByRole("link", { name: "Compare" }).click();
    await page.waitForTimeout(1000);
    const began = Date.now();
    const pause = await longestPause(page, async () => {
      await page.getByRole("button", { name: "Find the least capital" }).click();
      await page.locator(".job[aria-busy=false]").waitFor({ timeout: 300_000 });
    });
    report(`Least-capital mix and frontier, ${size} positions`, `${((Date.now() - began) / 1000).toFixed(1)} s, longest pause ${pause.toFixed(0)} ms`);
    await context.close();
  }
}
