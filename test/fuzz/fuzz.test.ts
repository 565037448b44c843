import fc from "fast-check";
import { test } from "vitest";
import { DOCUMENTS, TARGETS } from "./targets";

test.each(Object.entries(TARGETS))("damaged input gives a result or an ASError: %s", (name, { input, run }) => {
  fc.assert(
    fc.property(input, ([bytes, choice]) => run(bytes, choice)),
    { numRuns: DOCUMENTS.includes(name) ? 15 : 60, endOnFailure: true },
  );
});
