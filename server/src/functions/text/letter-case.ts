// Unicode's title case, which JavaScript has no method for.

/** The letters with a title case of their own, such as ǅ and ᾈ, by their lower case. */
const TITLE_LETTERS: ReadonlyMap<string, string> = new Map(
  [..."ǅǈǋǲᾈᾉᾊᾋᾌᾍᾎᾏᾘᾙᾚᾛᾜᾝᾞᾟᾨᾩᾪᾫᾬᾭᾮᾯᾼῌῼ"].map((letter) => [letter.toLowerCase(), letter]),
);

/** Georgian has capitals, but does not start words with them. */
const GEORGIAN: RegExp = /[\u10d0-\u10ff]/;
const IOTA_BELOW = "\u0345";

function toTitleCase(character: string): string {
  if (GEORGIAN.test(character)) return character;
  const titleLetter = TITLE_LETTERS.get(character.toLowerCase());
  if (titleLetter !== undefined) return titleLetter;

  const upper = character.toUpperCase();
  if (upper.length === character.length) return upper;
  if (character.normalize("NFD").endsWith(IOTA_BELOW)) return upper.slice(0, -1) + IOTA_BELOW;
  // A letter that becomes several keeps one capital: ß is Ss.
  return upper.replace(/(?<=\p{Lu}).+/u, (rest) => rest.toLowerCase());
}

/** Only a space starts a word. */
export function capitalizeWords(text: string): string {
  return text.replace(/[^ ]+/g, (word) => {
    const [first = ""] = word;
    // The whole word is lowered, since a final sigma depends on what precedes it.
    return toTitleCase(first) + word.toLowerCase().slice(first.toLowerCase().length);
  });
}
