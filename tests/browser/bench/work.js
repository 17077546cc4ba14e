// Work that runs in the background, and how long it ever holds the page up.
import { fundOf, longestPause, report, upload } from "./support.js";

export async function importing(site) {
  // The reader starts while the user is choosing a file, so how long that takes matters.
  for (const [rows, secondsToChoose] of [[10_000, 2], [30_000, 2], [90_000, 2], [30_000, 0]]) {
    const { page, context } = await site.visit();
    const line = ({ name, kind, value, duration, rating }) => [name, kind, `"${(value * 1234.5).toLocaleString("en-AU")}"`, duration, rating].join();
    const file = ["Name,Asset Class,Market Value,Mod. Duration,Rating", ...fundOf(rows / 0.9).assets.map(line)].join("\n");
    const pause = await longestPause(page, async () => {
      await page.evaluate(() => addEventListener("change", () => (window.began ??= performance.now()), true));
      await upload(page, "holdings.csv", file, secondsToChoose);
      await page.waitForFunction(() => {
        document.querySelector(".actions .primary:enabled")?.click();
        return document.querySelector(".notices")?.textContent.includes("Imported") && (window.ended = performance.now());
      });
    });
    const seconds = (await page.evaluate(() => window.ended - window.began)) / 1000;
    report(`Import to result, ${rows} rows, chosen in ${secondsToChoose} s`, `${seconds.toFixed(2)} s, longest pause ${pause.toFixed(0)} ms`, rows === 30_000 && "1 s", seconds <= 1);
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
    let first;
    const pause = await longestPause(page, async () => {
      await page.getByText("The least-capital mix").click();
      await page.getByRole("button", { name: "Try Least" }).waitFor({ timeout: 300_000 });
      first = (Date.now() - began) / 1000;
      await page.locator(".job[aria-busy=false]").waitFor({ timeout: 300_000 });
    });
    const whole = (Date.now() - began) / 1000;
    report(`Least-capital mix, ${size} positions`, `${first.toFixed(1)} s`, "2 s", first <= 2);
    report(`The whole frontier, ${size} positions`, `${whole.toFixed(1)} s, longest pause ${pause.toFixed(0)} ms`);
    await context.close();
  }
}
