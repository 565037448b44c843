import type { CosDict } from "../cos/objects/containers";
import { derive } from "../pd/derive";
import type { PDPage } from "../pd/page/pd-page";
import { Trait } from "./meaning";
import { pageTask, pageWords } from "./page-text";
import { textSettings } from "./text-options";

/** By the page or form that has the sequence, then by MCID. */
type TaggedText = Map<CosDict, Map<number, string>>;

const TAGGED_TEXT = {
  weigh: (texts: TaggedText): number =>
    [...texts.values()].flatMap((own) => [...own.values()]).reduce((sum, text) => sum + 64 + 2 * text.length, 256),
};

/** @internal The text of each marked-content sequence of a page. It ends in a space where a word ends with it. */
export function taggedText(page: PDPage): TaggedText {
  return derive(TAGGED_TEXT, page.cos, () => {
    const settings = textSettings({ annotations: true, layers: "all" }, []);
    const words = pageWords(page, settings, "reading", pageTask(page, settings, "text"));
    const texts: TaggedText = new Map();
    for (const [index, { characters, separator }] of words.entries()) {
      const last = characters[characters.length - 1];
      const runsOn =
        separator === "" ||
        (separator === "\n" && last.traits & words[index + 1]?.characters[0].traits & Trait.Unspaced);
      for (const character of characters) {
        const { sequence } = character.span;
        if (!sequence) continue;
        const own = texts.get(sequence.owner) ?? new Map<number, string>();
        own.set(
          sequence.mcid,
          (own.get(sequence.mcid) ?? "") + character.text + (character === last && !runsOn ? " " : ""),
        );
        texts.set(sequence.owner, own);
      }
    }
    return texts;
  });
}
