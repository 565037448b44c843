import { expect, test } from "vitest";
import { checkTags, drawText, PDDoc, PDSTreeRoot } from "../../src/index";
import { cli, scratchFolder } from "../support/cli";
import { pagePdf } from "../support/pdf";
import { byType, taggedReport } from "./support";

test("text, Markdown, HTML and JSON", () => {
  const root = PDSTreeRoot.of(taggedReport());
  expect(root.text).toBe("Title One\nSee the site\n1. first\n2. second\nHead\na\tb");
  expect(root.toMarkdown()).toBe(
    "# Title One\n\nSee [the site](https://example.com/a%20b)\n\n1. first\n2. second\n\n| Head |  |\n| --- | --- |\n| a | b |\n\n![A red square]()\n",
  );
  expect(root.toHTML({ fragment: true }).replaceAll("\n", "")).toBe(
    '<h1>Title One</h1><p>See <a href="https://example.com/a%20b" rel="noopener noreferrer nofollow">the site</a></p><ol><li>first</li><li>second</li></ol>' +
      '<table><tr><th colspan="2" scope="col">Head</th></tr><tr><td>a</td><td>b</td></tr></table><img alt="A red square">',
  );
  expect(root.toHTML()).toMatch(/<html lang="en">.*<title>Report One<\/title>/s);
  expect(JSON.parse(JSON.stringify(root)).kids[0].kids[0]).toEqual({
    type: "H1",
    standardType: "H1",
    id: "title",
    kids: [{ text: "Title One ", pageIndex: 0 }],
  });
});

test("a document's text and addresses stay inert", () => {
  const doc = PDDoc.create();
  const page = doc.addPage();
  const root = PDSTreeRoot.create(doc, { title: "</title><script>", language: "en" });
  const link = root.add("script", { language: '"><b onclick=x>' }).add("Link");
  drawText(page, "1. <img src=x> [a](b) http://c # *d*", { x: 20, y: 500, tag: link });
  link.insertKid(
    page.annotations.add({ subtype: "Link", rect: [0, 0, 9, 9], action: { type: "URI", uri: " javascript:alert(1)" } }),
  );
  root.add("Figure", { alt: '"](javascript:x)<b>' });
  const html = root.toHTML();
  expect(html.match(/<[a-z]+/g)).toEqual(["<html", "<head", "<meta", "<title", "<body", "<span", "<img"]);
  expect(html).not.toMatch(/href|"><b/);
  expect(root.toMarkdown()).toBe(
    `${String.raw`1\. \<img src=x\> \[a\](b) http\://c \# \*d\* !["\](javascript:x)\<b\>]()`}\n`,
  );
});

test("nested lists, own labels and unnumbered headings", () => {
  const doc = PDDoc.create();
  const page = doc.addPage();
  const lines = [800, 780, 760, 740];
  const put = (text, tag) => drawText(page, text, { x: 20, y: lines.shift(), tag });
  const root = PDSTreeRoot.create(doc);
  const section = root.add("Sect").add("Sect");
  put("Deep", section.add("H"));
  const item = section.add("L").add("LI");
  put("a)", item.add("Lbl"));
  const body = item.add("LBody");
  put("outer", body);
  put("inner", body.add("L").add("LI").add("LBody"));
  expect(root.toMarkdown()).toBe("## Deep\n\n- a) outer\n  - inner\n");
});

test.each([
  ["missing-alt", (doc) => Object.assign(byType(doc, "Figure")[0], { alt: undefined })],
  ["unmapped-role", (doc) => Object.assign(byType(doc, "P")[0], { type: "Body" })],
  ["skipped-heading", (doc) => Object.assign(byType(doc, "P")[0], { type: "H3" })],
  ["bad-table", (doc) => byType(doc, "TR")[1].add("TD")],
  ["bad-table", (doc) => byType(doc, "P")[0].add("TD")],
  ["bad-list", (doc) => byType(doc, "L")[0].add("P")],
  ["untagged-content", (doc) => drawText(doc.getPage(0), "loose")],
  ["untagged-annotation", (doc) => doc.getPage(0).annotations.add({ subtype: "Square", rect: [0, 0, 9, 9] })],
  ["broken-parent-tree", (doc) => doc.getPage(0).annotations.at(0).cos.delete("StructParent")],
  ["missing-content", (doc) => doc.getPage(0).cos.delete("Contents")],
  ["no-language", (doc) => doc.cos.root.delete("Lang")],
  ["no-title", (doc) => Object.assign(doc.info, { title: undefined })],
  ["not-tagged", (doc) => PDSTreeRoot.of(doc).remove()],
])("the checker finds %s, and nothing else", (code, spoil) => {
  const doc = taggedReport();
  spoil(doc);
  expect(new Set(checkTags(doc).map((problem) => problem.code))).toEqual(new Set([code]));
});

test("cospdf tags", () => {
  const { file } = scratchFolder();
  const [tagged, plain] = [file("a.pdf", taggedReport().save()), file("b.pdf", pagePdf(""))];
  expect(cli("tags", tagged).stdout).toMatch(/^Document\n {2}H1 id="title"\n {4}"Title One"\n/);
  expect(cli("tags", tagged, "--markdown").stdout).toMatch(/^# Title One\n/);
  expect(cli("tags", tagged, "--html").stdout).toContain("<h1>Title One</h1>");
  expect(JSON.parse(cli("tags", tagged, "--json").stdout).kids[0].kids[0].kids[0].page).toBe(1);
  expect([cli("tags", tagged, "--check").status, cli("tags", plain).status]).toEqual([0, 1]);
  expect(cli("tags", plain, "--check")).toMatchObject({ status: 1, stdout: expect.stringContaining("not-tagged: ") });
});
