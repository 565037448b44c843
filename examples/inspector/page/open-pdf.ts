import type { Summary } from "../protocol";
import { byId } from "./dom";
import { CallError, PdfWorker, type WorkerEvents } from "./pdf-worker";

export interface Pdf extends Summary {
  /** For what the user is waiting for: the page and the trees. */
  readonly foreground: PdfWorker;
  /** For thumbnails, searching and printing. */
  readonly background: PdfWorker;
}

const dialog = byId("password-dialog", HTMLDialogElement);
const input = byId("password", HTMLInputElement);

/** Undefined if the user gives up. */
async function askPassword(file: File, wasWrong: boolean, signal: AbortSignal): Promise<string | undefined> {
  byId("password-file", HTMLElement).textContent = file.name;
  byId("password-wrong", HTMLElement).hidden = !wasWrong;
  input.ariaInvalid = String(wasWrong);
  dialog.returnValue = "";
  dialog.showModal();
  signal.addEventListener("abort", () => dialog.close(), { once: true });
  await new Promise((resolve) => dialog.addEventListener("close", resolve, { once: true }));
  const password = input.value;
  input.value = "";
  return dialog.returnValue === "open" ? password : undefined;
}

function explain(file: File, { code, message }: CallError): string {
  if (code === "empty-file") return `“${file.name}” is empty.`;
  return `“${file.name}” ${code === "not-pdf" ? "is not a PDF" : "could not be opened"}. ${message}`;
}

/** Asks for a password for as long as one is needed. Undefined if the user gives up. */
export async function openPdf(file: File, events: WorkerEvents, signal: AbortSignal): Promise<Pdf | undefined> {
  let password: string | undefined;
  do {
    const source = { file, password };
    const foreground = new PdfWorker(source, events);
    try {
      const summary = await foreground.call("summary", [], signal);
      return { ...summary, foreground, background: new PdfWorker(source, { onWarnings: events.onWarnings }) };
    } catch (error) {
      foreground.close();
      if (!(error instanceof CallError)) throw error;
      if (!error.code.startsWith("password-")) throw new Error(explain(file, error));
    }
    password = await askPassword(file, password !== undefined, signal);
  } while (password !== undefined);
  return undefined;
}
