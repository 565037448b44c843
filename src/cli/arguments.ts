import { InvalidArgumentError } from "commander";

export { pageIndices } from "../av/page-ranges";

export function positiveNumber(text: string): number {
  const value = Number(text);
  if (text.trim() === "" || !(value > 0 && value < Infinity))
    throw new InvalidArgumentError("Expected a positive number.");
  return value;
}

export function anyNumber(text: string): number {
  if (text.trim() === "" || !Number.isFinite(Number(text))) throw new InvalidArgumentError("Expected a number.");
  return Number(text);
}

export function wholeNumber(text: string): number {
  if (!/^\d{1,9}$/.test(text)) throw new InvalidArgumentError("Expected a whole number.");
  return Number(text);
}

export function outputFolder(text: string): string {
  if (text === "-") throw new InvalidArgumentError("Several files cannot go to the standard output. Give a folder.");
  if (text === "") throw new InvalidArgumentError("Expected a folder. The current one is a full stop.");
  return text;
}
