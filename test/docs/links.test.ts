import { existsSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { pages, project, proseOf } from "./manual";

/** As GitHub makes them from headings. */
function anchorsOf(page) {
  const anchors = new Set();
  for (const [, heading] of proseOf(page).matchAll(/^#+ (.*)/gm)) {
    const slug = heading
      .toLowerCase()
      .replace(/[^\p{L}\p{N}_ -]/gu, "")
      .replaceAll(" ", "-");
    let anchor = slug;
    for (let repeat = 1; anchors.has(anchor); repeat++) anchor = `${slug}-${repeat}`;
    anchors.add(anchor);
  }
  return anchors;
}

const links = [...pages, "CONTRIBUTING.md", "SECURITY.md"].flatMap((page) => {
  const text = proseOf(page).replace(/`[^`\n]*`/g, "");
  return Array.from(text.matchAll(/\]\((?!https?:)([^)#]*)(?:#([^)]*))?\)/g), ([, path, anchor]) => {
    return { page, target: path ? join(dirname(page), path) : page, anchor };
  });
});

test("links lead to files", () => {
  expect(links.filter(({ target }) => !existsSync(join(project, target)))).toEqual([]);
});

test("anchors lead to headings", () => {
  const anchored = links.filter(({ anchor }) => anchor !== undefined);
  expect(anchored.length).toBeGreaterThan(10);
  expect(anchored.filter(({ target, anchor }) => !anchorsOf(target).has(anchor))).toEqual([]);
});

test("each page is linked from another", () => {
  const linked = new Set(links.filter(({ page, target }) => page !== target).map(({ target }) => target));
  expect(pages.filter((page) => page !== "README.md" && !linked.has(page))).toEqual([]);
});
