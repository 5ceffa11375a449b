import { QueryError } from "../../plan/errors.js";

/** A few seconds' work, during which nothing can cancel the query. */
const MAX_COMPARISONS = 1e9;

/** The fewest insertions, deletions and substitutions of characters that turn one text into the other. */
export function editDistance(left: string, right: string): number {
  const codePoints = (text: string): Uint32Array => Uint32Array.from(text, (character) => character.codePointAt(0)!);
  const [a, b] = [codePoints(left), codePoints(right)];
  if (a.length * b.length > MAX_COMPARISONS) {
    const message = `Texts of ${a.length} and ${b.length} characters are too long for levenshtein, unless both are ASCII.`;
    throw new QueryError("LIMIT_EXCEEDED.VALUE_LENGTH", message);
  }
  const row = Uint32Array.from({ length: b.length + 1 }, (_, index) => index);
  for (let i = 0; i < a.length; i++) {
    let diagonal = row[0]!++;
    for (let j = 0; j < b.length; j++) {
      const above = row[j + 1]!;
      row[j + 1] = Math.min(above + 1, row[j]! + 1, diagonal + (a[i] === b[j] ? 0 : 1));
      diagonal = above;
    }
  }
  return row[b.length]!;
}

/** The letters that Soundex writes as 1, 2 and so on. */
const SOUNDS: readonly string[] = ["BFPV", "CGJKQSXZ", "DT", "L", "MN", "R"];

/** A text that does not start with a letter from A to Z is its own code. */
export function soundex(text: string): string {
  if (!/^[a-zA-Z]/.test(text)) return text;
  const [first, ...others] = text.replace(/[^a-zA-Z]/g, " ").toUpperCase();
  const soundOf = (letter: string): number => SOUNDS.findIndex((letters) => letters.includes(letter)) + 1;
  let [code, previous] = [first!, soundOf(first!)];
  for (const letter of others) {
    // Unlike a vowel, these do not part two letters of one sound.
    if (letter === "H" || letter === "W") continue;
    const sound = soundOf(letter);
    if (sound !== 0 && sound !== previous) code += sound;
    previous = sound;
  }
  return code.slice(0, 4).padEnd(4, "0");
}
