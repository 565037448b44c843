import { drawText, PDDoc } from "../../../src/index";

/** Three pages with texts and bookmarks NAME0 to NAME2. The first links to the last by name, and to the second. */
export function book(name) {
  const doc = PDDoc.create();
  for (const index of [0, 1, 2]) drawText(doc.addPage(), `${name}${index}`, { x: 50, y: 500 });
  doc.destinations.set("end", doc.getPage(2));
  doc.bookmarks.add({ title: `${name}0`, destination: 0 }).add({ title: `${name}1`, destination: 1 });
  doc.bookmarks.add({ title: `${name}2`, destination: "end" });
  for (const destination of ["end", 1])
    doc.getPage(0).annotations.add({ subtype: "Link", rect: [0, 0, 9, 9], destination });
  doc.pageLabels = [
    { index: 0, style: "lowerRoman" },
    { index: 1, prefix: `${name}-` },
  ];
  doc.attachments.add("data.txt", Buffer.from(name));
  return doc;
}
