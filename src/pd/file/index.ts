export { PDAttachments } from "./pd-attachments";
