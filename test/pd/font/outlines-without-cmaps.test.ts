import { afterAll, expect, test, vi } from "vitest";

// Test files share their modules, so these are loaded afresh and then forgotten.
vi.resetModules();
vi.doMock("#default-cmaps", () => ({ defaultCMaps: undefined }));
const { draw } = await import("../../support/pdf");
const { ink } = await import("../../render/pages");
const { cidBars, compositeFont, descriptor, withFont } = await import("../../render/fonts");
const { cjkCMaps } = await import("../../../src/font/cmap/cjk-cmaps");
afterAll(() => {
  vi.doUnmock("#default-cmaps");
  vi.resetModules();
});

const parts = withFont(compositeFont("/90ms-RKSJ-H", descriptor("FontFile3")), cidBars([0, 842, 843, 844]));
const show = (openOptions) => draw("BT /F 100 Tf <82a0> Tj ET 90 90 10 10 re f", parts, {}, openOptions);

test("a missing CMap costs only its text, and the warning names the import", () => {
  const page = show({});
  expect(ink(page)).toBe(100);
  expect(page.warnings).toMatchObject([{ code: "missing-cmap", message: expect.stringContaining('"cospdf/cjk"') }]);
});

test("the cmaps option supplies it", () => {
  const page = show({ cmaps: cjkCMaps });
  expect([ink(page), page.warnings]).toEqual([1600, []]);
});
