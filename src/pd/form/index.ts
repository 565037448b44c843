export { PDForm } from "./pd-form";
