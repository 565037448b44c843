// The page's entry point, which ties the parts together.
import { byId, onClick } from "./dom";
import { chooseFile, listenForFiles } from "./file-input";
import { Inspection } from "./inspection";
import { openPdf, type Pdf } from "./open-pdf";
import { PageView } from "./page-view";
import { Printing } from "./printing";
import { Search } from "./search";
import { listenForShortcuts, type Shortcuts } from "./shortcuts";
import { Latest, showAlert, start } from "./tasks";
import { Thumbnails } from "./thumbnails";
import { Warnings } from "./warnings";

const pageNumber = byId("page-number", HTMLInputElement);
const viewElement = byId("view", HTMLElement);
const view: PageView = new PageView({ onTurn, onPick: (x, y, reach) => start(inspection.pick(x, y, reach)) });
const thumbnails = new Thumbnails((index) => view.turnTo(index));
const inspection = new Inspection(view);
const search = new Search(view);
const printing = new Printing();
const opening = new Latest();
let pdf: Pdf | undefined;

const turnBy = (pages: number): void => view.turnTo(view.index + pages);
const showHelp = (): void => byId("help-dialog", HTMLDialogElement).showModal();

function onTurn(index: number): void {
  pageNumber.value = String(index + 1);
  byId("previous-page", HTMLElement).ariaDisabled = String(index === 0);
  byId("next-page", HTMLElement).ariaDisabled = String(index + 1 === pdf?.numPages);
  thumbnails.select(index);
  inspection.showPage(index);
  search.show();
}

function showSlow(isSlow: boolean): void {
  byId("slow", HTMLElement).hidden = !isSlow;
}

function describe(file: File, { numPages, version, isTagged, isEncrypted }: Pdf): void {
  const size = file.size < 1e6 ? `${Math.ceil(file.size / 1e3)} kB` : `${(file.size / 1e6).toFixed(1)} MB`;
  const traits = [`PDF ${version}`, size, isTagged && "tagged", isEncrypted && "encrypted"];
  document.title = `${file.name} – cospdf inspector`;
  byId("file-name", HTMLElement).textContent = file.name;
  byId("file-traits", HTMLElement).textContent = traits.filter(Boolean).join(" · ");
  byId("page-count", HTMLElement).textContent = `of ${numPages}`;
  pageNumber.value = "0";
}

/** The document that is open stays until the new one has opened. */
async function open(file: File): Promise<void> {
  showAlert("");
  const warnings = new Warnings((text, objectNumber) => inspection.objectLink(text, objectNumber));
  const opened = await openPdf(file, { onWarnings: (list) => warnings.add(list), onSlow: showSlow }, opening.restart());
  if (!opened) return;
  pdf?.foreground.close();
  pdf?.background.close();
  pdf = opened;
  document.body.classList.add("has-document");
  describe(file, pdf);
  warnings.show();
  for (const part of [thumbnails, inspection, search, printing, view]) part.open(pdf);
  viewElement.focus();
}

function stop(): void {
  opening.restart();
  pdf?.foreground.stop();
}

function back(): void {
  if (!byId("slow", HTMLElement).hidden) stop();
  else if (!byId("alert", HTMLElement).hidden) showAlert("");
  else if (document.activeElement instanceof HTMLInputElement) viewElement.focus();
  else inspection.clear();
}

const ALWAYS: Shortcuts = { "Ctrl+o": chooseFile, "?": showHelp, Escape: back };
const WITH_DOCUMENT: Shortcuts = {
  ...ALWAYS,
  PageUp: () => turnBy(-1),
  PageDown: () => turnBy(1),
  "+": () => view.zoom.step(1),
  "=": () => view.zoom.step(1),
  "-": () => view.zoom.step(-1),
  "0": () => view.zoom.toggleFit(),
  "1": () => byId("thumbnails", HTMLElement).focus(),
  "2": () => viewElement.focus(),
  "3": () => inspection.trees.cos.focus(),
  "4": () => inspection.trees.elements.focus(),
  "5": () => inspection.trees.tags.focus(),
  "/": () => search.focus(),
  "Ctrl+f": () => search.focus(),
  F3: () => search.step(1),
  "Shift+F3": () => search.step(-1),
  "Ctrl+g": () => search.step(1),
  "Ctrl+Shift+g": () => search.step(-1),
  "Ctrl+p": () => printing.ask(),
};

listenForShortcuts(() => (pdf ? WITH_DOCUMENT : ALWAYS));
listenForFiles((file) => start(open(file)));
onClick("previous-page", () => turnBy(-1));
onClick("next-page", () => turnBy(1));
onClick("print", () => printing.ask());
onClick("help", showHelp);
onClick("stop", stop);
onClick("dismiss", () => showAlert(""));
for (const button of document.querySelectorAll("dialog .close")) {
  button.addEventListener("click", () => button.closest("dialog")?.close());
}

pageNumber.addEventListener("change", () => {
  if (/^\s*\d+\s*$/.test(pageNumber.value)) view.turnTo(Number(pageNumber.value) - 1);
  pageNumber.value = String(view.index + 1);
});

viewElement.addEventListener("keydown", (event) => {
  // The arrows scroll a page that is wider than the view.
  if (event.key.startsWith("Arrow") && viewElement.scrollWidth > viewElement.clientWidth) return;
  const pages = { ArrowLeft: -1, ArrowRight: 1, Home: -Infinity, End: Infinity }[event.key];
  if (pages === undefined || event.altKey || event.metaKey) return;
  event.preventDefault();
  turnBy(pages);
});
