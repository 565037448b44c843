import { describe, expect, it } from "vitest";
import { ASError, AVCommand, AVCommandRegistry, defineCommand, PDDoc } from "../../src/index";
import { threePages } from "../render/thumbnail/pages";

const named = { name: "probe", title: "Probe", description: "for tests" };

function counting(log = [], onStep = (_step) => {}) {
  const handler = defineCommand({
    ...named,
    parameters: { steps: { type: "integer", default: 3, description: "how many" } },
    *work({ params }) {
      try {
        for (let done = 1; done <= params.steps; done++) {
          log.push(done);
          onStep(done);
          yield { done, total: params.steps };
        }
      } finally {
        log.push("cleaned");
      }
    },
  });
  return new AVCommand(handler, {}, { doc: PDDoc.open(threePages()) });
}

describe("work in steps", () => {
  it("goes from ready to done, and then does no more", () => {
    const log = [];
    const command = counting(log);
    expect([command.status, log]).toEqual(["ready", []]);
    expect([command.work(), command.progress]).toEqual(["working", { done: 1, total: 3 }]);
    expect([command.run(), command.progress]).toEqual(["done", { done: 3, total: 3 }]);
    expect([command.work(), command.cancel(), command.pause()]).toEqual(["done", "done", "done"]);
    expect(log).toEqual([1, 2, 3, "cleaned"]);
  });

  it("pauses, and goes on only when resumed", () => {
    const log = [];
    const command = counting(log);
    expect([command.run(({ done }) => done === 2 && command.pause()), command.run()]).toEqual(["paused", "paused"]);
    expect(log).toEqual([1, 2]);
    expect([command.resume(), command.run(), log]).toEqual(["working", "done", [1, 2, 3, "cleaned"]]);
  });

  it("cleans up on a cancel, from outside, from inside or by a signal", () => {
    const logs = [[], [], []];
    const outside = counting(logs[0]);
    outside.run(() => outside.cancel());
    const inside = counting(logs[1], () => inside.cancel());
    inside.run();
    const signalled = counting(logs[2]);
    const controller = new AbortController();
    signalled.inputs.signal = controller.signal;
    signalled.run(() => controller.abort());
    expect([outside.status, inside.status, signalled.status]).toEqual(Array(3).fill("canceled"));
    expect(logs).toEqual(Array(3).fill([1, "cleaned"]));
  });

  it("keeps its error until it is reset, and then takes new parameters", () => {
    const error = new ASError("test:broken", "Broken.");
    const command = counting([], (step) => {
      if (step === 2) throw error;
    });
    expect(() => command.run()).toThrow(error);
    expect([command.status, command.error, command.work()]).toEqual(["failed", error, "failed"]);
    expect(() => (command.params = {})).toThrow(/reset/);
    expect([command.reset(), command.error, command.progress.done]).toEqual(["ready", undefined, 0]);
    command.params = { steps: 1 };
    expect(command.run()).toBe("done");
  });

  it("says what is missing from its inputs", () => {
    const registry = new AVCommandRegistry();
    const doc = PDDoc.open(threePages());
    expect(() => registry.create("text").run()).toThrow(/open document/);
    expect(() => registry.create("text", {}, { doc }).run()).toThrow(/onOutput/);
    expect(() => registry.create("stamp", { image: "a.png" }, { doc }).run()).toThrow(/readFile/);
    expect(() => registry.create("stamp", { text: "a", font: "a.ttf" }, { doc }).run()).toThrow(/embedFont/);
    expect(() => registry.create("runScript", { source: "1" }, { doc }).run()).toThrow(/cospdf\/js/);
  });
});

describe("parameters", () => {
  const paramOf = (parameter, value) => {
    const handler = defineCommand({ ...named, parameters: { value: { description: "it", ...parameter } }, *work() {} });
    return new AVCommand(handler, { value }).params.value;
  };

  it.each([
    [{ type: "size" }, 7, { width: 7, height: 7 }],
    [{ type: "size" }, "7x9", { width: 7, height: 9 }],
    [{ type: "color" }, "369", "#369"],
    [{ type: "pages" }, 3, "3"],
    [{ type: "integer", default: 4 }, undefined, 4],
    [{ type: "number", min: 0, max: 1 }, 0, 0],
  ])("%j takes %j", (parameter, value, expected) => expect(paramOf(parameter, value)).toEqual(expected));

  it.each([
    [{ type: "boolean" }, "true", '"value" must be true or false, not "true".'],
    [{ type: "integer", min: 1, max: 5 }, 6, "a whole number from 1 to 5, not 6"],
    [{ type: "integer" }, 1.5, "a whole number, not 1.5"],
    [{ type: "number", above: 0 }, 0, "above 0"],
    [{ type: "number" }, null, "not null"],
    [{ type: "string", choices: ["a", "b"] }, "c", "one of a, b"],
    [{ type: "string", required: true }, undefined, 'Give "value"'],
    [{ type: "string", secret: true }, 1234, /must be a string\.$/],
    [{ type: "size" }, { width: 1, heigth: 1 }, 'Did you mean "height"?'],
    [{ type: "size" }, "0x5", "pixels"],
    [{ type: "pages" }, "1 2", "not a page range"],
    [{ type: "pages" }, "0-3", "no page 0"],
    [{ type: "box" }, [1, 2, 3], "four numbers"],
    [{ type: "switches" }, { a: "on" }, "true or false"],
    [{ type: "file" }, "", "a path"],
  ])("%j refuses %j", (parameter, value, message) => expect(() => paramOf(parameter, value)).toThrow(message));
});

describe("the registry", () => {
  it("starts with the built-in commands, and shares nothing", () => {
    const registry = new AVCommandRegistry().register(counting().handler);
    expect(Array.from(registry, ({ name }) => name).join(" ")).toBe(
      "thumbnail render text optimize encrypt decrypt rotate stamp flatten setInfo runScript probe",
    );
    expect(new AVCommandRegistry().get("probe")).toBeUndefined();
    expect(() => registry.register(counting().handler)).toThrow(/already/);
    expect(() => registry.create("constructor")).toThrow(/no command "constructor"/);
  });

  it.each([
    [{ async *work() {} }, /synchronous generator/],
    [{ work() {} }, /synchronous generator/],
    [{ async preflightFile() {} }, /preflightFile must be a synchronous/],
    [{ preFlightFile() {} }, /Did you mean "preflightFile"/],
    [{ parameters: { a: { type: "int", description: "" } } }, /Parameter a: "type" must be one of/],
    [{ parameters: { a: { type: "integer", default: "1", description: "" } } }, /"default" must be/],
    [{ parameters: { a: { type: "string", secret: true, default: "x", description: "" } } }, /no default/],
  ])("refuses a faulty handler (%#)", (changes, message) => {
    expect(() => defineCommand({ ...named, parameters: {}, *work() {}, ...changes })).toThrow(message);
  });
});
