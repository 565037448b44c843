import { ASError, type PDDoc, type PDPage, PDSTreeRoot, type RenderOptions, renderPage, searchText } from "cospdf";
import { type Address, type Calls, type Hit, MAX_HITS, type PageShape, type SearchStep } from "../protocol";
import { CosTree } from "./cos-tree";
import { ElementTree } from "./element-tree";
import { TagTree } from "./tag-tree";
import { follow, list, type TreeNode } from "./tree-node";

/** One slow page must not hold up the thumbnails, or the search, of all the others. */
const BACKGROUND_TIMEOUT_MS = 8000;
const SEARCH_STEP_MS = 80;
const PRINT_DPI = 200;
const MAX_PRINT_SIDE = 5000;

function draw(page: PDPage, options: RenderOptions): ImageData {
  const { data, width, height } = renderPage(page, options);
  return new ImageData(data, width, height);
}

function shapeOf({ label, width, height, displayToUser: [a, b, c, d, e, f] }: PDPage): PageShape {
  return { label, width, height, toUser: [a, b, -c, -d, e + c * height, f + d * height] };
}

async function printSheet(page: PDPage): ReturnType<Calls["printSheet"]> {
  const { width, height } = page;
  const image = draw(page, { scale: Math.min(PRINT_DPI / 72, MAX_PRINT_SIDE / Math.max(width, height)) });
  const canvas = new OffscreenCanvas(image.width, image.height);
  canvas.getContext("2d")?.putImageData(image, 0, 0);
  return { png: await canvas.convertToBlob(), width, height };
}

function search(doc: PDDoc, query: string, matchCase: boolean, first: number, count: number): SearchStep {
  const options = { ignoreCase: !matchCase, ignoreAccents: !matchCase, timeoutMs: BACKGROUND_TIMEOUT_MS };
  const deadline = performance.now() + SEARCH_STEP_MS;
  const hits: Hit[] = [];
  let [pagesDone, pagesFailed] = [0, 0];
  do {
    const page = (first + pagesDone++) % doc.numPages;
    try {
      for (const { quads } of searchText(doc.getPage(page), query, { ...options, layers: "visible" })) {
        if (hits.push({ page, quads }) >= MAX_HITS) break;
      }
    } catch (error) {
      if (!(error instanceof ASError) || error.code === "invalid-argument") throw error;
      pagesFailed++;
    }
  } while (pagesDone < count && performance.now() < deadline);
  return { hits, pagesDone, pagesFailed };
}

export function callsOn(doc: PDDoc): Calls {
  const cos = new CosTree(doc);
  const tags: TagTree = new TagTree(doc, (page, leaf) => elementsOn(page).pathOf(leaf));
  let elements: ElementTree | undefined;

  function elementsOn(index: number): ElementTree {
    if (elements?.page.index !== index) elements = new ElementTree(doc.getPage(index), (part) => tags.pathOf(part));
    return elements;
  }

  function trailTo({ tree, page, path }: Address): TreeNode[] {
    return follow((tree === "elements" ? elementsOn(page) : { cos, tags }[tree]).root, path);
  }

  return {
    summary: () => ({
      numPages: doc.numPages,
      version: doc.version,
      isEncrypted: doc.cos.encryption !== undefined,
      isTagged: PDSTreeRoot.of(doc) !== undefined,
    }),
    pageShape: (page) => shapeOf(doc.getPage(page)),
    render: (page, scale, region) => draw(doc.getPage(page), { scale, region }),
    thumbnail(index, size) {
      const page = doc.getPage(index);
      return { image: draw(page, { width: size, height: size, timeoutMs: BACKGROUND_TIMEOUT_MS }), label: page.label };
    },
    printSheet: (page) => printSheet(doc.getPage(page)),
    search: (...args) => search(doc, ...args),
    list: (address, start, end) => list(trailTo(address), start, end),
    details: (address) => trailTo(address)[address.path.length].details(address.page),
    elementAt: (page, x, y, reach) => elementsOn(page).pathAt([x - reach, y - reach, x + reach, y + reach]),
    pathOfObject: (objectNumber) => cos.pathOf(objectNumber),
  };
}
