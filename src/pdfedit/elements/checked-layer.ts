import { invalidArgument } from "../../as/errors";
import { PDOCG } from "../../pd/layer/pd-ocg";
import { PDOCMD } from "../../pd/layer/pd-ocmd";

export function checkedLayer(layer: PDOCG | PDOCMD | undefined): PDOCG | PDOCMD | undefined {
  if (layer === undefined || layer instanceof PDOCG || layer instanceof PDOCMD) return layer;
  throw invalidArgument("A layer is a PDOCG or a PDOCMD.");
}
