// The main flows in Safari's engine. Only Linux has a driver for it that needs no setting up.
import { command } from "./site.js";
import { expected, fixture, tenths, visit } from "./support.js";
import { startWebKit } from "./webkit.js";

async function mainFlows(_, site) {
  const webkit = await startWebKit();
  const { says, press, run } = webkit;
  const setField = (label, value) =>
    run((label, value) => {
      const field = document.querySelector(`[aria-label="${label}"]`);
      field.value = value;
      field.dispatchEvent(new InputEvent("input", { bubbles: true }));
    }, label, value);
  try {
    await webkit.goto(site.address);
    await says(tenths(expected["annuity-fund"]["taskforce-solvency"].amount));
    await setField("Change in share prices slider", "-30");
    await says("34.0m");
    await webkit.until("a drawn chart", () => {
      const canvas = document.querySelector(".crash canvas");
      return new Set(new Uint32Array(canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height).data.buffer)).size > 10;
    });
    await press("New diversification");
    await says("add like arrows");
    await press("Compare");
    await says(tenths(expected["annuity-fund"]["apra-2010"].amount));
    await press("Simulate");
    await says(command("simulate").split("\n")[2]);
    await press("Annuity");
    await says(command("annuity").match(/All in bonds, it needs £[\d,]+/)[0]);
    await press("Learn");
    await press("More than 80");
    await says("and the reserve is");
    await press("History");
    await press("Data and settings");
    await webkit.type(".settings input[type=file]", fixture("reserve-bank-table.csv"));
    await says("1964-03 to 1974-12");
    await press("Cancel");
    await press("Fund");
    await says("Positions");
    await setField("Asset 1, value", "400");
    await says("1,020.0 less 930.0");
    await webkit.reload();
    await says("1,020.0 less 930.0");
  } finally {
    await webkit.stop();
  }
}

if (process.platform === "linux") visit("the main flows work in WebKit, with the same figures", mainFlows);
