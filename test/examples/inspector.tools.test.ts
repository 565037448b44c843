// Builds and serves examples/inspector as `npm run inspector` does, and uses it in Chromium.
import { type ChildProcess, execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { cpSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { afterAll, afterEach, beforeAll, describe, expect, it } from "vitest";
import { PDDoc } from "../../src/index";
import { builtPackage } from "../support/built";
import { bytesOf, pagePdf, pdfText, stream } from "../support/pdf";
import { launchChromium } from "../support/tools";

const built = builtPackage();
const WAIT = { timeout: 20_000, interval: 20 };
const FONT = "/Font<</F<</Type/Font/Subtype/Type1/BaseFont/Courier>>>>";
const show = (text, x = 10, y = 50) => `BT /F 10 Tf ${x} ${y} Td (${text}) Tj ET`;
const form = (entries, content) => stream(`/Subtype/Form /BBox[0 0 100 100] ${entries}`, content);

/** Page n is object 100 + 2n, and is 100 points square. */
function pagesPdf(contents, { catalog = "", resources = "", page = (_index) => "", objects = {} } = {}) {
  const kids = contents.map((_, index) => `${100 + 2 * index} 0 R`).join(" ");
  const all = {
    1: `<</Type/Catalog /Pages 2 0 R ${catalog}>>`,
    2: `<</Type/Pages /Kids[${kids}] /Count ${contents.length} /MediaBox[0 0 100 100] /Resources<<${FONT} ${resources}>>>>`,
    ...objects,
  };
  for (const [index, content] of contents.entries()) {
    all[100 + 2 * index] = `<</Type/Page /Parent 2 0 R /Contents ${101 + 2 * index} 0 R ${page(index)}>>`;
    all[101 + 2 * index] = stream("", content);
  }
  return bytesOf(pdfText(all));
}

const tagged = pagesPdf([`/H1<</MCID 0>>BDC ${show("Title")} EMC`, "/Figure<</MCID 0>>BDC 20 30 40 10 re f EMC"], {
  catalog: "/StructTreeRoot 5 0 R",
  page: (index) => `/StructParents ${index}`,
  objects: {
    5: "<</Type/StructTreeRoot /K 6 0 R /ParentTree<</Nums[0[7 0 R] 1[8 0 R]]>>>>",
    6: "<</S/Document /P 5 0 R /K[7 0 R 8 0 R 6 0 R]>>",
    7: "<</S/H1 /P 6 0 R /Pg 100 0 R /K 0>>",
    8: "<</S/Figure /P 6 0 R /Pg 102 0 R /K 0 /Alt(A bar)>>",
  },
});

let server: ChildProcess;
let browser: Awaited<ReturnType<typeof launchChromium>>;
let page: Awaited<ReturnType<typeof browser.newPage>>;
/** Requests since the page loaded, script errors, and breaches of the Content-Security-Policy. */
const faults = [];

beforeAll(async () => {
  for (const path of ["examples/inspector", "tsconfig.json"])
    cpSync(path, join(built.folder, path), { recursive: true });
  const [, script] = JSON.parse(readFileSync("package.json", "utf8")).scripts.inspector.split(" ");
  server = spawn(process.execPath, ["--import", "tsx", script, "--port", "0"], {
    cwd: built.folder,
    stdio: ["ignore", "pipe", "inherit"],
  });
  const printed = Promise.race([once(server.stdout, "data"), once(server, "exit")]);
  browser = await launchChromium();
  page = await browser.newPage({ viewport: { width: 1200, height: 700 }, deviceScaleFactor: 2 });
  page.setDefaultTimeout(WAIT.timeout);
  await page.clock.install();
  await page.goto(String(await printed).match(/http:\/\/127\.0\.0\.1:\d+\//)[0]);
  page.context().on("request", (request) => /^(blob|data):/.test(request.url()) || faults.push(request.url()));
  page.on("pageerror", (error) => faults.push(error.message));
  page.on("console", (message) => message.type() === "error" && faults.push(message.text()));
}, 120_000);

afterEach(() => expect(faults.splice(0)).toEqual([]));

afterAll(async () => {
  server?.kill();
  await browser?.close();
});

const eventually = (read) => expect.poll(read, WAIT);
const textOf = (selector) => eventually(() => page.locator(selector).textContent());
const rows = (tree) => page.locator(`#${tree}-tree [role=treeitem]`);
const selected = (tree) => eventually(() => page.locator(`#${tree}-tree [aria-selected=true]`).allTextContents());
const focused = () => eventually(() => page.evaluate(() => document.activeElement.textContent));
const pageNumber = () => eventually(() => page.locator("#page-number").inputValue());
const drawn = () => page.waitForFunction(() => document.querySelector("#sheet").ariaBusy === "false");
const choose = (name, bytes) => page.setInputFiles("#file", { name, mimeType: "", buffer: Buffer.from(bytes) });

async function press(...keys) {
  for (const key of keys) await page.keyboard.press(key);
}

async function open(name, bytes) {
  await choose(name, bytes);
  await textOf("h1").toBe(name);
  await drawn();
}

/** Places on the page are in hundredths of its sides, from its top left corner. */
async function clickAt(x, y) {
  const box = await page.locator("#sheet").boundingBox();
  await page.mouse.click(box.x + (box.width * x) / 100, box.y + (box.height * y) / 100);
}

function markedArea(id) {
  const measure = (path) => {
    const [mark, sheet] = [path, path.closest("#sheet")].map((element) => element.getBoundingClientRect());
    const [x, y] = [(at) => (at - sheet.x) / sheet.width, (at) => (at - sheet.y) / sheet.height];
    const area = [x(mark.left), y(mark.top), x(mark.right), y(mark.bottom)].map((part) => Math.round(part * 100));
    return path.getAttribute("d") ? area : [];
  };
  return eventually(() => page.locator(`#${id}`).evaluate(measure));
}

const colourAt = (x, y) =>
  page.locator("#page-canvas").evaluate(
    (canvas, [x, y]) => {
      const pixel = new OffscreenCanvas(1, 1).getContext("2d");
      pixel.drawImage(canvas, -Math.round((canvas.width * x) / 100), -Math.round((canvas.height * y) / 100));
      return [...pixel.getImageData(0, 0, 1, 1).data.slice(0, 3)];
    },
    [x, y],
  );

describe("opening", () => {
  it("says why a file is no PDF", async () => {
    await choose("page.pdf", bytesOf("<!doctype html><html></html>"));
    await textOf("#alert-text").toMatch(/^“page.pdf” is not a PDF.*HTML/);
    await choose("nothing.pdf", []);
    await textOf("#alert-text").toBe("“nothing.pdf” is empty.");
  });

  it("opens the sample by keyboard", async () => {
    await page.locator("#choose").focus();
    await press("Tab", "Enter");
    await eventually(() => rows("tags").allTextContents()).toContain("H1 Birds of the estuary");
    expect(await page.getByRole("alert").count()).toBe(0);
  });

  it("takes a dropped file, and lists its warnings with a way to their objects", async () => {
    await page.evaluate(
      (bytes) => {
        const dataTransfer = new DataTransfer();
        dataTransfer.items.add(new File([Uint8Array.from(bytes)], "dropped.pdf"));
        document.body.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true }));
      },
      [...pagePdf("", { objects: { 4: "<</Length 3>>\nstream\n0 0 50 50 re f\nendstream" } })],
    );
    await textOf("#warnings").toMatch(/^bad-stream-length/);
    await page.getByRole("button", { name: "Object 4" }).click();
    await textOf("#data").toBe("0 0 50 50 re f");
    expect(await page.locator("#warnings li").count()).toBe(1);
  });

  it("asks for a password until it is right, and keeps the old file if the user gives up", async () => {
    const locked = PDDoc.open(pagePdf("1 0 0 rg 0 0 100 100 re f")).save({ encryption: { userPassword: "sésame" } });
    await open("old.pdf", pagePdf(""));
    await choose("locked.pdf", locked);
    await page.getByRole("dialog").waitFor();
    await press("Escape");
    await textOf("h1").toBe("old.pdf");

    await choose("locked.pdf", locked);
    await page.locator("#password").fill("wrong");
    expect(await page.locator("#password-wrong").isVisible()).toBe(false);
    await press("Enter");
    await page.locator("#password-wrong").waitFor();
    await page.keyboard.type("sésame");
    await press("Enter");
    await textOf("#file-traits").toMatch(/encrypted/);
    await eventually(() => colourAt(50, 50)).toEqual([255, 0, 0]);
    await page.locator("#thumbnails canvas").waitFor();
  });
});

describe("the page", () => {
  it("has a pixel to each of the screen's, however far it is zoomed", async () => {
    await open("zoom.pdf", pagePdf("0 0 300 800 re f", { size: [600, 800] }));
    const measure = (id) =>
      page.locator(id).evaluate((canvas) => [canvas.width, Math.round(canvas.getBoundingClientRect().width)]);
    await page.selectOption("#zoom", "1");
    await eventually(() => measure("#page-canvas")).toEqual([1600, 800]);

    await page.selectOption("#zoom", "16");
    await drawn();
    const [pixels, width] = await measure("#part-canvas");
    expect(pixels / width).toBeCloseTo(2, 2);
    const edge = await page.locator("#part-canvas").evaluate((canvas) => {
      const row = canvas.getContext("2d").getImageData(0, 0, canvas.width, 1).data;
      const left = canvas.getBoundingClientRect().x - canvas.parentElement.getBoundingClientRect().x;
      return left + row.findIndex((value, index) => index % 4 === 0 && value > 127) / 4 / 2;
    });
    expect(edge).toBeCloseTo(300 * 16 * (96 / 72), 0);

    await press("0", "0");
    const room = await page.locator("#view").evaluate((view) => view.clientWidth);
    expect(room - (await page.locator("#sheet").boundingBox()).width).toBeLessThan(36);
    await press("0");
  });

  // The red square is 10 points wide, at (60, 30) in a crop box from (50, 20) to (150, 120).
  it.each([
    [0, [10, 80, 20, 90]],
    [90, [10, 10, 20, 20]],
    [180, [80, 10, 90, 20]],
    [270, [80, 80, 90, 90]],
  ])("selects what is clicked inside a form, cropped and turned by %i degrees", async (rotation, area) => {
    const parts = {
      size: [200, 200],
      page: `/CropBox[50 20 150 120] /Rotate ${rotation} /UserUnit 2`,
      resources: "/XObject<</X 5 0 R>>",
      objects: { 5: form("/Matrix[0.5 0 0 0.5 0 0]", "1 0 0 rg 20 20 20 20 re f 0 1 0 rg 60 60 20 20 re f") },
    };
    await open(`turned-${rotation}.pdf`, pagePdf("0 0 1 rg 0 0 200 200 re f 1 0 0 1 50 20 cm /X Do", parts));
    expect(await colourAt(area[0] + 5, area[1] + 5)).toEqual([255, 0, 0]);
    await clickAt(area[0] + 5, area[1] + 5);
    await selected("elements").toEqual(["path fill #ff0000"]);
    await markedArea("selection").toEqual(area);
  });

  it("lets a click through hidden layers and a form that draws itself, and selects annotations", async () => {
    const parts = {
      catalog: "/OCProperties<</OCGs[6 0 R] /D<</OFF[6 0 R]>>>>",
      page: "/Annots[<</Subtype/Link /Rect[0 0 20 20]>>]",
      resources: "/XObject<</X 5 0 R>> /Properties<</L 6 0 R>>",
      objects: { 5: form("/Resources<</XObject<</X 5 0 R>>>>", "/X Do"), 6: "<</Type/OCG /Name(Off)>>" },
    };
    await open("layers.pdf", pagePdf("0 0 1 rg 0 0 80 80 re f /X Do /OC /L BDC 0 g 0 0 100 100 re f EMC", parts));
    await clickAt(50, 50);
    await selected("elements").toEqual(["path fill #0000ff"]);
    await clickAt(10, 90);
    await selected("elements").toEqual(["annotation Link"]);
    await clickAt(90, 10);
    await selected("elements").toEqual([]);
  });

  it("searches from the page that is shown, and goes round", async () => {
    await open("search.pdf", pagesPdf([show("needle"), show("hay"), `${show("Needle")} ${show("needle", 40, 20)}`]));
    await press("PageDown", "/");
    await page.keyboard.type("needle");
    await textOf("#search-status").toBe("2 of 3");
    await pageNumber().toBe("3");
    await press("Enter");
    // Courier's six letters are 36 points wide.
    await markedArea("current-hit").toEqual([40, expect.closeTo(73, -1), 76, expect.closeTo(82, -1)]);
    await markedArea("hits").toEqual([10, expect.closeTo(43, -1), 76, expect.closeTo(82, -1)]);
    await press("F3");
    await textOf("#search-status").toBe("1 of 3");
    await pageNumber().toBe("1");
    await press("Shift+Enter");
    await textOf("#search-status").toBe("3 of 3");
    await press("Tab", "Space");
    await textOf("#search-status").toBe("2 of 2");
    await page.locator("#query").fill("pin");
    await textOf("#search-status").toBe("No matches");
    await markedArea("hits").toEqual([]);
  });

  it("draws only the thumbnails in view, of 5,000", async () => {
    await open("long.pdf", pagesPdf(Array.from({ length: 5000 }, (_, index) => show(`Page ${index + 1}`))));
    await press("1", "End", "ArrowUp");
    await pageNumber().toBe("4999");
    await page.locator("#thumbnail-4999 canvas").waitFor();
    await eventually(() => rows("elements").allTextContents()).toEqual(["text Page 4999"]);
    expect(await page.locator("#thumbnails [role=option]").count()).toBeLessThan(15);
  });

  it("prints the chosen pages, each on a sheet of its size", async () => {
    const sizes = ["200 200", "300 400", "595.3 200.7"];
    await open("print.pdf", pagesPdf(["", "", ""], { page: (index) => `/MediaBox[0 0 ${sizes[index]}]` }));
    await page.evaluate(() => {
      window.print = () => Object.assign(window, { printed: true });
    });
    await press("Control+p", "ArrowUp", "Enter");
    await page.waitForFunction(() => window.printed);
    const input = await page.pdf({ preferCSSPageSize: true });
    const info = execFileSync("pdfinfo", ["-l", "9", "-"], { input, encoding: "utf8" });
    const printed = [...info.matchAll(/size: +([\d.]+) x ([\d.]+)/g)].flatMap((match) => [+match[1], +match[2]]);
    expect(printed).toEqual([300, 400, 595, 201].map((side) => expect.closeTo(side, -0.6)));
    const images = execFileSync("pdfimages", ["-list", "-"], { input, encoding: "utf8" });
    expect(images).toMatch(/1 +0 image +833 +1111/);
  });
});

describe("the trees", () => {
  it("lights up a tag's content on its page, and finds the tag of a click", async () => {
    await open("tagged.pdf", tagged);
    await eventually(() => rows("tags").allTextContents()).toEqual([
      "Document ",
      "H1 Title",
      "Figure A bar",
      "Document cycle ",
    ]);
    await press("5", "f");
    await pageNumber().toBe("2");
    await markedArea("selection").toEqual([20, 60, 60, 70]);
    await selected("elements").toEqual(["/Figure MCID 0 · path"]);
    await press("PageUp");
    await markedArea("selection").toEqual([]);
    await drawn();
    await clickAt(20, 47);
    await selected("elements").toEqual(["text Title"]);
    await selected("tags").toEqual(["H1 Title"]);
  });

  it("walks a cycle and an array of 200,000 by keyboard", async () => {
    const numbers = Array.from({ length: 200_000 }, (_, index) => index * 2).join(" ");
    await open("array.pdf", pagePdf("", { catalog: `/Self 1 0 R /Big[${numbers}]` }));
    const expand = async (...keys) => {
      await press(...keys, "ArrowRight");
      await page.waitForFunction(() => document.activeElement.ariaExpanded === "true");
    };
    await rows("cos").getByText("Root").waitFor();
    await expand("3", "r");
    await press("ArrowRight", "ArrowDown", "ArrowDown");
    await focused().toBe("Self cycle 1 0 R · Catalog");
    await expand("ArrowDown");
    await expand("ArrowDown", "ArrowDown");
    await focused().toBe("10000 … 19999 ");
    await expand("ArrowDown");
    await press("ArrowDown", "ArrowDown");
    await textOf("#facts").toMatch(/Value20002$/);
    expect(await rows("cos").count()).toBeLessThan(250);
    expect(await page.evaluate(() => getComputedStyle(document.activeElement).outlineStyle)).toBe("solid");
    await press("Home", "ArrowLeft");
    expect(await rows("cos").count()).toBe(3);
    await press("End");
    await focused().toBe("Objects ");
  });

  it("shows a document's markup as text", async () => {
    const markup = "<img src=x><b>bold</b>";
    const catalog = `/PageLabels<</Nums[0<</P(${markup})>>]>> /StructTreeRoot<</K<</S/P /Alt(${markup})>>>>`;
    await open("<b>.pdf", pagePdf(`${show(markup)} /#3Cb#3E Do`, { resources: FONT, catalog }));
    await rows("tags").first().click();
    for (const part of ["#thumbnails", "#elements-tree", "#tags-tree", "#facts"]) await textOf(part).toContain(markup);
    await textOf("#warnings").toContain("<b>");
    expect(await page.locator("b, img[src=x]").count()).toBe(0);
  });

  it("fits a narrow window", async () => {
    await page.setViewportSize({ width: 360, height: 700 });
    await open("narrow.pdf", tagged);
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
    const thumbnailWidth = () =>
      eventually(() => page.evaluate("document.querySelector('#thumbnail-0 canvas')?.width"));
    await thumbnailWidth().toBeLessThan(100);
    await page.setViewportSize({ width: 1200, height: 700 });
    await thumbnailWidth().toBeGreaterThan(150);
  });
});

describe("the workers", () => {
  it("may not connect, even to the page's own server", async () => {
    await open("plain.pdf", pagePdf(""));
    await page.locator("#thumbnails canvas").waitFor();
    const tryFetch = (url) =>
      fetch(url, { mode: "no-cors" }).then(
        () => "fetched",
        () => "refused",
      );
    for (const scope of [page, page.workers().at(-1)])
      expect(await scope.evaluate(tryFetch, page.url())).toBe("refused");
    await eventually(() => faults.join()).toContain("connect-src 'none'");
    await drawn();
    faults.splice(0, Infinity, ...faults.filter((fault) => !/Content Security Policy/.test(fault)));
  });

  it("are replaced when stuck: by Stop, by the timeout, and by turning the page", async () => {
    await open("stuck.pdf", pagesPdf(["", "0 1 0 rg 0 0 100 100 re f", "0 0 1 rg 0 0 100 100 re f"]));
    // A worker that is asked to draw the second page falls silent for good.
    await page.evaluate(() => {
      const { postMessage } = Worker.prototype;
      Worker.prototype.postMessage = function (message) {
        if (message.name === "render" && message.args[0] === 1 && !window.isCured) this.isStuck = window.isStuck = true;
        if (!this.isStuck) postMessage.call(this, message);
      };
    });
    const stickFor = async (milliseconds, action) => {
      await page.evaluate("window.isStuck = false");
      await action();
      await page.waitForFunction(() => window.isStuck);
      await page.clock.fastForward(milliseconds);
    };
    await stickFor(2000, () => press("PageDown"));
    await page.locator("#stop").click();
    await textOf("#problem-text").toBe("Page 2 was not drawn. The work was stopped.");
    await stickFor(31_000, () => page.locator("#retry").click());
    await textOf("#problem-text").toMatch(/stopped after 30 seconds/);
    await stickFor(2000, () => page.locator("#retry").click());
    await press("PageDown");
    await eventually(() => colourAt(50, 50).catch(() => [])).toEqual([0, 0, 255]);
    await page.evaluate("window.isCured = true");
    await press("PageUp");
    await eventually(() => colourAt(50, 50).catch(() => [])).toEqual([0, 255, 0]);
    await eventually(() => page.workers().length).toBe(2);
  });
});
