export { fileSource, openFile } from "./open-file";
export { saveFile } from "./save-file";
