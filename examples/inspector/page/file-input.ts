// The ways that a file comes in.
import { byId, onClick } from "./dom";

/** The document of sample.ts in base64, which the build puts here. */
declare const SAMPLE_PDF: string;

const input = byId("file", HTMLInputElement);

export const chooseFile = (): void => input.click();

export function listenForFiles(open: (file: File) => void): void {
  onClick("open", chooseFile);
  onClick("choose", chooseFile);
  onClick("sample", () => open(new File([Uint8Array.from(atob(SAMPLE_PDF), (c) => c.charCodeAt(0))], "sample.pdf")));
  input.addEventListener("change", () => {
    if (input.files?.length) open(input.files[0]);
    // Or else choosing the same file again would be no change.
    input.value = "";
  });

  window.addEventListener("dragover", (event) => {
    if (!event.dataTransfer?.types.includes("Files")) return;
    event.preventDefault();
    document.body.classList.add("dragging");
  });
  window.addEventListener("dragleave", ({ relatedTarget }) => {
    if (!relatedTarget) document.body.classList.remove("dragging");
  });
  window.addEventListener("drop", (event) => {
    document.body.classList.remove("dragging");
    if (!event.dataTransfer?.files.length) return;
    event.preventDefault();
    open(event.dataTransfer.files[0]);
  });
}
