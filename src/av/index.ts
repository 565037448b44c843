export { AVCommand, type AVCommandStatus } from "./av-command";
export { AVCommandRegistry } from "./av-command-registry";
export { AVSequence, type AVSequenceDefinition, type AVSequenceStep } from "./av-sequence";
export type { AVContext, AVHost, AVInputs, AVOutput, AVSequenceContext } from "./context";
export { type AVCommandHandler, type AVProgress, type AVWork, defineCommand } from "./handler";
export type { AVParameter, AVParameters, AVParameterType, AVParams } from "./parameters";
