export { PDAnnots } from "./pd-annots";
