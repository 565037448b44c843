import { boundsOfQuads, IDENTITY, type Rect } from "../as/geometry";
import type { Task } from "../as/task";
import { wrongValue } from "../as/wording";
import { ContentRunner } from "../content/content-runner";
import { runSpecimen, specimenKeeper } from "../content/specimen";
import { CosDict } from "../cos/objects/containers";
import { visibilityFor } from "../pd/layer/pd-oc-context";
import { PDPage } from "../pd/page/pd-page";
import type { Character, Direction, Run } from "./characters";
import { StructureMap } from "./collect/structure";
import { TextDevice } from "./collect/text-device";
import { attachAccents } from "./layout/accents";
import { directionBalance, toLogicalOrder } from "./layout/bidi";
import { inLines } from "./layout/blocks";
import { inRows, type Segment, segmentOf } from "./layout/boxes";
import { wordsOfLines } from "./layout/line-ends";
import { cutIntoPieces } from "./layout/pieces";
import { inReadingOrder } from "./layout/reading-order";
import { joinIntoSegments } from "./layout/segments";
import { markWordGaps } from "./layout/spaces";
import { splitIntoWords, type Word } from "./layout/words";
import { Trait } from "./meaning";
import { quadsOf } from "./quads";
import { type TextSettings, textSettings } from "./text-options";

/** "reading" follows columns, tables and tags; "content" is the order of drawing; "xy" goes line by line across the page. */
export type WordOrder = "reading" | "content" | "xy";

/** @internal */
export const WORD_ORDERS: readonly WordOrder[] = ["reading", "content", "xy"];

const keepWarm = /* @__PURE__ */ specimenKeeper(() =>
  runSpecimen((runner) => new TextDevice(runner, textSettings({}, []), undefined, new CosDict())),
);

function collectCharacters(page: PDPage, settings: TextSettings, task: Task): Character[] {
  keepWarm();
  const { root } = page.doc.cos;
  const { layers } = settings;
  const runner = new ContentRunner(
    page,
    task,
    layers === "all" ? undefined : visibilityFor(page.doc, layers === "visible" ? {} : layers),
  );
  const device = new TextDevice(runner, settings, settings.tags ? StructureMap.of(root) : undefined, page.cos);
  runner.runPage(IDENTITY, device);
  if (settings.annotations) {
    runner.runAnnotations(IDENTITY, {
      drawForm(form, state, resources): void {
        device.source++;
        device.drawForm(form, state, resources);
      },
    });
  }
  return device.characters;
}

/** A word may reach out of the crop box, but there is no page at all beyond the media box. */
function onPaper(characters: readonly Character[], [left, bottom, right, top]: Rect): Character[] {
  return characters.filter(({ span: { direction, across }, start, end }) => {
    const { x, y } = direction;
    const [from, to] = [start * x - across * y, end * x - across * y];
    if (Math.abs(x) > 0.7) return Math.max(from, to) >= left && Math.min(from, to) <= right;
    const [low, high] = [start * y + across * x, end * y + across * x];
    return Math.max(low, high) >= bottom && Math.min(low, high) <= top;
  });
}

function mainDirection(runs: readonly Run[]): Direction {
  const counts = new Map<Direction, number>();
  for (const { span, characters } of runs)
    counts.set(span.direction, (counts.get(span.direction) ?? 0) + characters.length);
  return [...counts].reduce((most, each) => (each[1] > most[1] ? each : most))[0];
}

/** A font may be upside down in itself, so the lines must also be drawn in the order of a mirror image. */
function isReflected(runs: readonly Run[], main: Direction): boolean {
  const level = runs.filter(({ span }) => span.direction === main);
  return level.every(({ span }) => span.upAcross < 0) && level[0].span.across < level[level.length - 1].span.across;
}

function isInside({ span, start, end }: Run, [left, bottom, right, top]: Rect): boolean {
  const { direction, across } = span;
  const holds = (along: number): boolean => {
    const x = along * direction.x - across * direction.y;
    const y = along * direction.y + across * direction.x;
    return x >= left && x <= right && y >= bottom && y <= top;
  };
  return holds(start) && holds(end);
}

function touches(word: Word, box: Rect): boolean {
  const [left, bottom, right, top] = boundsOfQuads(quadsOf(word.characters));
  return right >= box[0] && left <= box[2] && top >= box[1] && bottom <= box[3];
}

function wordsOfRun(run: Run, settings: TextSettings, isPageRightToLeft: boolean): Word[] {
  let { characters } = run;
  const traits = characters.reduce((all, character) => all | character.traits, 0);
  if (traits & (Trait.Mark | Trait.Accent)) characters = attachAccents(characters);
  if (settings.characterGaps) characters = markWordGaps(characters);
  if (traits & Trait.RightToLeft)
    characters = toLogicalOrder(characters, isPageRightToLeft || directionBalance(characters) > 0);
  return splitIntoWords(characters);
}

/** @internal The stretches of text that lie in the crop box, in content order. */
export function pageSegments(page: PDPage, settings: TextSettings, task: Task): Segment[] {
  const characters = onPaper(collectCharacters(page, settings, task), page.mediaBox);
  const runs = joinIntoSegments(cutIntoPieces(characters, settings), settings);
  if (runs.length === 0) return [];
  task.checkpoint();
  const main = mainDirection(runs);
  const isRightToLeft = directionBalance(characters) > 0;
  const frame = { main, isRightToLeft, isReflected: isReflected(runs, main) };
  const { cropBox } = page;
  const segments: Segment[] = [];
  for (const run of runs) {
    const all = wordsOfRun(run, settings, isRightToLeft);
    const words = isInside(run, cropBox) ? all : all.filter((word) => touches(word, cropBox));
    if (words.length > 0) segments.push(segmentOf(run, words, frame));
  }
  task.checkpoint();
  return segments;
}

/** @internal */
export function pageWords(page: PDPage, settings: TextSettings, order: WordOrder, task: Task): Word[] {
  const segments = pageSegments(page, settings, task);
  if (order === "xy") return wordsOfLines(inRows(segments), { ...settings, joinHyphens: false });
  return wordsOfLines(
    inLines(order === "content" || !settings.lineGaps ? segments : inReadingOrder(segments)),
    settings,
  );
}

/** @internal The task of a call about one page. */
export function pageTask(page: PDPage, settings: TextSettings, caller: string): Task {
  if (!(page instanceof PDPage)) throw wrongValue(`${caller} takes a page, such as doc.getPage(0)`, page);
  return page.doc.cos.store.task(settings);
}
