export type { PDEFont } from "../pd/typesetting/pde-font";
export { type EmbedFontOptions, embedFont } from "./embed-font";
