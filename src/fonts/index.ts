export { type EmbedFontOptions, embedFont } from "./embed-font";
