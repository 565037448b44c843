import type { CosDict } from "../../cos/objects/containers";
import type { Direct } from "../../cos/objects/cos-object";

export type ResourceCategory = "Font" | "XObject" | "ExtGState" | "ColorSpace" | "Pattern" | "Shading" | "Properties";

const DEFAULT_SPACES: ReadonlyMap<string, string> = new Map([
  ["DeviceGray", "DefaultGray"],
  ["DeviceRGB", "DefaultRGB"],
  ["DeviceCMYK", "DefaultCMYK"],
]);

/** The named objects of a content stream (ISO 32000-2, 7.8.3). As in viewers, its caller's fill any gaps. */
export class Resources {
  private readonly colorSpaces = new Map<string, Direct>();

  constructor(
    readonly dict: CosDict | undefined,
    private readonly caller?: Resources,
  ) {}

  /** The resources of a form, pattern or Type 3 font that is used from here. */
  enter(dict: CosDict | undefined): Resources {
    return dict && dict !== this.dict ? new Resources(dict, this) : this;
  }

  find(category: ResourceCategory, name: string): Direct {
    return this.dict?.getDict(category)?.direct(name) ?? this.caller?.find(category, name) ?? null;
  }

  /** What a colour space operand stands for: a named resource, a device space's default (8.6.5.6), or itself. */
  colorSpace(operand: Direct): Direct {
    if (typeof operand !== "string" || operand === "Pattern") return operand;
    let space = this.colorSpaces.get(operand);
    if (space === undefined) {
      space = this.find("ColorSpace", DEFAULT_SPACES.get(operand) ?? operand) ?? operand;
      this.colorSpaces.set(operand, space);
    }
    return space;
  }
}
