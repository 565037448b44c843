import { expect, test } from "vitest";
import { listFaces } from "../../src/font/sfnt/list-faces";
import { systemFonts } from "../../src/node/index";
import { cli, scratchFolder } from "../support/cli";
import { pagePdf } from "../support/pdf";

const fonts = systemFonts({ folders: ["/usr/share/fonts/opentype/noto"] });

test.each([
  ["ja", "sans", false, "NotoSansCJKjp-Regular"],
  ["ko", "serif", false, "NotoSerifCJKkr-Regular"],
  ["zh-Hans", "sans", true, "NotoSansCJKsc-Bold"],
  ["zh-Hant", "serif", true, "NotoSerifCJKtc-Bold"],
])("%s %s text gets its own forms", (language, family, bold, expected) => {
  const { bytes: data, index } = fonts({ name: "Missing", family, bold, italic: false, language, codePoint: 0x9aa8 });
  expect(listFaces((at, length) => data.subarray(at, at + length))[index].postScriptName).toBe(expected);
});

test("the command line draws Japanese with the system's fonts unless told not to", () => {
  const { file } = scratchFolder();
  const descendant = "/Subtype/CIDFontType0 /BaseFont/HeiseiMin-W3 /CIDSystemInfo<</Registry(Adobe)/Ordering(Japan1)>>";
  const resources = `/Font<</F<</Subtype/Type0 /Encoding/UniJIS-UCS2-H /DescendantFonts[<<${descendant}>>]>>>>`;
  const args = [
    "thumbnail",
    file("in.pdf", pagePdf("BT /F 50 Tf <65e5672c> Tj ET", { resources })),
    "-o",
    file("a.png"),
  ];
  expect(cli(...args)).toMatchObject({ status: 0, stderr: "" });
  expect(cli(...args, "--no-system-fonts").stderr).toContain("not embedded");
});
