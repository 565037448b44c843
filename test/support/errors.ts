import { expect } from "vitest";
import { errorCode } from "./pdf";

/** For `toThrow`: an ASError with this code, whose message holds some words. */
export const failure = (code, message = "") =>
  expect.objectContaining({ name: "ASError", code, message: expect.stringContaining(message) });

export const expectRefused = (call) => expect(errorCode(call)).toBe("invalid-argument");
