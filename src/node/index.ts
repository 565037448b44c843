export { fileSource, openFile } from "./open-file";
export { saveFile } from "./save-file";
export { type SystemFontOptions, systemFonts } from "./system-fonts";
