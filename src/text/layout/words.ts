import type { Character } from "../characters";
import { Trait } from "../meaning";

export interface Word {
  text: string;
  /** In the order in which they are read. */
  characters: Character[];
  /** The white space that the content has after it. */
  spaces: string;
  /** What parts it from the next word. */
  separator: "" | " " | "\n";
  /** The hyphens at line ends that were taken out of it, each with the index of the character that follows. */
  hyphens: { readonly hyphen: Character; readonly index: number }[] | undefined;
  /** The traits of all its characters together. */
  traits: number;
}

/** Splits characters, in reading order, at white space and wherever their types say. */
export function splitIntoWords(characters: readonly Character[]): Word[] {
  const words: Word[] = [];
  let word: Word | undefined;
  let isOpen = false;
  for (const character of characters) {
    const { text, traits } = character;
    if (traits & Trait.Space) {
      if (word) {
        word.spaces += text;
        word.separator = traits & Trait.LineBreak || word.separator === "\n" ? "\n" : " ";
      }
      isOpen = false;
    } else if (text !== "") {
      if (!word || !isOpen || traits & Trait.StandsAlone) {
        word = { text: "", characters: [], spaces: "", separator: "", hyphens: undefined, traits: 0 };
        words.push(word);
      }
      word.text += text;
      word.traits |= traits;
      word.characters.push(character);
      isOpen = (traits & (Trait.EndsWord | Trait.StandsAlone)) === 0;
    }
  }
  return words;
}

/** Makes `word` go on with `rest`. */
export function appendWord(word: Word, rest: Word): void {
  word.text += rest.text;
  word.traits |= rest.traits;
  word.spaces = rest.spaces;
  word.separator = rest.separator;
  for (const character of rest.characters) word.characters.push(character);
}

/** A word's characters as they are on the page. */
export function charactersWithHyphens({ characters, hyphens = [] }: Word): Character[] {
  if (hyphens.length === 0) return characters.slice();
  let next = 0;
  return characters.flatMap((character, i) =>
    hyphens[next]?.index === i ? [hyphens[next++].hyphen, character] : character,
  );
}
