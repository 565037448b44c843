// Takes docs/images/inspector.png, from the address that `npm run inspector` prints:
// npx tsx examples/inspector/screenshot.ts http://127.0.0.1:8000/
import { fileURLToPath } from "node:url";
import { launchChromium } from "../../test/support/tools";

const browser = await launchChromium();
try {
  const page = await browser.newPage({ viewport: { width: 1360, height: 800 } });
  await page.goto(process.argv[2]);
  await page.getByRole("button", { name: "Try a sample" }).click();
  await page.getByRole("searchbox").fill("terns");
  await page.getByText("1 of 3", { exact: true }).waitFor();
  const row = (tree: string, name: RegExp) => page.getByRole("tree", { name: tree }).getByRole("treeitem", { name });
  for (const name of [/^Root/, /^StructTreeRoot/]) await row("Cos objects", name).locator(".twisty").click();
  await row("Tags", /^Table/)
    .locator(".twisty")
    .click();
  await row("Tags", /^TR/).nth(2).dblclick();
  await row("Elements", /Summer$/)
    .and(page.locator("[aria-selected=true]"))
    .waitFor();
  await page.waitForFunction(() => !document.querySelector("[aria-busy=true], .picture:empty"));
  await page.screenshot({ path: fileURLToPath(new URL("../../docs/images/inspector.png", import.meta.url)) });
} finally {
  await browser.close();
}
