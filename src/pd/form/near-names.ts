import { nearNames } from "../../as/edit-distance";
import { ASError } from "../../as/errors";
import { didYouMean } from "../../as/wording";

const MOST_LISTED = 3;

export function unknownField(name: string, names: readonly string[]): ASError {
  const listed = names.slice(0, MOST_LISTED).map((each) => `"${each}"`);
  const rest = names.length > MOST_LISTED ? ` and ${names.length - MOST_LISTED} more` : "";
  const list = names.length > 0 ? `The names are ${listed.join(", ")}${rest}.` : "The document has no fields.";
  return new ASError("not-found", `There is no field "${name}". ${didYouMean(nearNames(name, names)) ?? list}`, {
    field: name,
  });
}
