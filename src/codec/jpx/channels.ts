import { bytesToLatin1 } from "../../as/bytes";
import type { Task } from "../../as/task";
import type { Container } from "./boxes";
import { type ImageSize, MAX_COMPONENTS } from "./image-size";

export type JpxColorSpace = "gray" | "rgb" | "cmyk";

/** Where one byte of each output pixel comes from. */
export interface Channel {
  readonly component: number;
  /** The palette column that the component's samples index. */
  readonly palette?: Uint8Array;
}

export interface ChannelLayout {
  /** The colours in order, then any alpha. */
  readonly channels: readonly Channel[];
  readonly hasAlpha: boolean;
  readonly colorSpace: JpxColorSpace | undefined;
  readonly isYcc: boolean;
}

const COLOR_COUNTS = { gray: 1, rgb: 3, cmyk: 4 };
const ICC_SPACES: Record<string, JpxColorSpace | undefined> = { GRAY: "gray", "RGB ": "rgb", CMYK: "cmyk" };
/** T.800 Table I.10 and T.801 Table M.25. */
const ENUMERATED_SPACES: Record<number, JpxColorSpace | undefined> = {
  12: "cmyk",
  15: "gray",
  16: "rgb",
  17: "gray",
  18: "rgb",
  20: "rgb",
  21: "rgb",
  24: "rgb",
};
const YCC_SPACES = [18, 24];
const COLOR = 0;
const OPACITY = 1;
const PREMULTIPLIED_OPACITY = 2;

export function layOutChannels(container: Container, size: ImageSize, keepIndices: boolean, task: Task): ChannelLayout {
  const direct = size.components.map((_, component) => ({ component }));
  if (keepIndices && container.palette) {
    return { channels: direct, hasAlpha: direct.length === 2, colorSpace: undefined, isYcc: false };
  }
  const { iccProfile, enumeratedSpace = -1 } = container;
  const declared = iccProfile ? ICC_SPACES[bytesToLatin1(iccProfile, 16, 20)] : ENUMERATED_SPACES[enumeratedSpace];
  const mapped = mapPalette(container, direct, task) ?? direct;
  const defined = applyDefinitions(container, mapped, task);
  const channels = defined?.channels ?? mapped;
  const hasAlpha = defined?.hasAlpha || (declared !== undefined && channels.length === COLOR_COUNTS[declared] + 1);
  const colorCount = channels.length - Number(hasAlpha);
  const isYcc = colorCount === 3 && !keepIndices && (YCC_SPACES.includes(enumeratedSpace) || hasSparseChroma(size));
  const colorSpace = declared && COLOR_COUNTS[declared] === colorCount ? declared : undefined;
  return { channels, hasAlpha, colorSpace: isYcc ? "rgb" : colorSpace, isYcc };
}

/** Viewers take such an image for YCC whatever it declares, as nobody subsamples green and blue. */
function hasSparseChroma({ components }: ImageSize): boolean {
  const [luma, blue, red] = components.map(({ stepX, stepY }) => stepX * stepY);
  return blue > luma && red > luma;
}

function mapPalette({ palette, mapping }: Container, direct: Channel[], task: Task): Channel[] | undefined {
  if (!palette) return undefined;
  const { columns } = palette;
  const isValid =
    mapping?.some(({ column }) => column !== undefined) &&
    mapping.length <= MAX_COMPONENTS &&
    mapping.every(({ component, column = 0 }) => component < direct.length && column < columns.length);
  if (mapping && isValid) {
    return mapping.map(({ component, column }) =>
      column === undefined ? { component } : { component, palette: columns[column] },
    );
  }
  task.warn(
    "bad-image",
    "A JPEG 2000 palette has no valid component mapping, so it is applied to the first component.",
  );
  return [...columns.map((column) => ({ component: 0, palette: column })), ...direct.slice(1)].slice(0, MAX_COMPONENTS);
}

/** Channels that are neither a colour nor the first opacity are left out. */
function applyDefinitions(
  { definitions }: Container,
  channels: Channel[],
  task: Task,
): { channels: Channel[]; hasAlpha: boolean } | undefined {
  if (!definitions) return undefined;
  const described = channels.map((channel, index) => {
    const { type = COLOR, association = index + 1 } = definitions.find((entry) => entry.channel === index) ?? {};
    return { channel, type, association };
  });
  const colors = described.filter(({ type }) => type === COLOR).sort((a, b) => a.association - b.association);
  if (colors.length === 0 || definitions.some(({ channel }) => channel >= channels.length)) {
    task.warn("bad-image", "The channel definitions of a JPEG 2000 image do not fit its components.");
    return undefined;
  }
  const alpha = described.find(({ type }) => type === OPACITY || type === PREMULTIPLIED_OPACITY);
  return { channels: (alpha ? [...colors, alpha] : colors).map(({ channel }) => channel), hasAlpha: !!alpha };
}
