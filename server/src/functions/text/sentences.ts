// Sentences and words where Java finds them, which is not where Unicode's rules, and so Intl.Segmenter, do.

const { raw } = String;

const SPACE = raw`[\t\r\f\n\u2028\p{Zs}]`;
const CLOSING = raw`\p{Pe}\p{Pf}"'`;
const PERIOD = ".\uff0e";
const STOP = raw`!?\u3002\uff01\uff1f`;
const OPENING = raw`(?:["']|(?!${SPACE})[^\p{L}\p{N}${CLOSING}${PERIOD}${STOP},\u2029])`;

/** A period may also end an abbreviation, so it ends a sentence only before a capital, or a letter after a sign or a gap. */
const SENTENCE_END: RegExp = new RegExp(
  [
    raw`\u2029`,
    raw`[\u0964\u0965]${SPACE}*`,
    raw`[${STOP}][${STOP}${PERIOD}${CLOSING}]*${SPACE}*\u2029?`,
    raw`(?<![${PERIOD}])[${PERIOD}][${PERIOD}${CLOSING}]*(?:${SPACE}+(?=(?!\p{Ll})\p{L})|${SPACE}{2,}(?=\p{L})|${SPACE}*(?=${OPENING}+\p{L}))`,
  ].join("|"),
  "gu",
);

const FULL_STOP = raw`[${PERIOD}][${CLOSING}]*`;
const SIGNS = raw`(?:${SPACE}+|(?!["']))${OPENING}+`;

/** Periods and signs that end the text while Java still waits for a letter. It makes a sentence of each such period. */
const UNDECIDED_END: RegExp = new RegExp(raw`$(?<=((?:${FULL_STOP}(?:${SIGNS})?)*${FULL_STOP}${SIGNS}))`, "u");

const KANJI = raw`\u3005\u4e00-\u9fa5\uf900-\ufa2d`;
const KATAKANA = raw`\u30a1-\u30fa\u30fd\u30fe`;
const HIRAGANA = raw`\u3041-\u3094\u309d\u309e`;
const KANA_SIGNS = raw`\u3099-\u309c\u30fb\u30fc`;
const MARKS = raw`[\p{Mn}\p{Me}\p{Cf}]*`;
const LETTERS = raw`(?:(?![${KANJI}${KATAKANA}${HIRAGANA}${KANA_SIGNS}])[\p{L}\p{Mc}]${MARKS})+`;
const DIGITS = raw`(?:\p{N}${MARKS})+`;
const WORD = raw`${LETTERS}(?:[\p{Pd}\p{Pc}\u2027"'.]${LETTERS})*[\u0964\u0965]?`;
const NUMBER = raw`${DIGITS}(?:["',\u066b.]${DIGITS})*`;
const NUMBER_PREFIX = raw`(?!\xa2)[\p{Sc}#.](?=\p{N})`;
const NUMBER_SUFFIX = raw`(?<=\p{N})[%&\xa2\u066a\u2030\u2031]`;

const TOKEN: RegExp = new RegExp(
  [
    raw`(?:${NUMBER_PREFIX})?(?:${WORD}|${NUMBER})+(?:${NUMBER_SUFFIX})?`,
    raw`[${KATAKANA}][${KATAKANA}${KANA_SIGNS}]*`,
    raw`[${HIRAGANA}${KANA_SIGNS}]+`,
    raw`[${KANJI}]+`,
  ].join("|"),
  "gu",
);

function sentenceEnds(text: string): number[] {
  const ends = [...text.matchAll(SENTENCE_END)].map((match) => match.index + match[0].length);
  const undecided = UNDECIDED_END.exec(text)?.[1] ?? "";
  const start = text.length - undecided.length;
  // After ! or ?, periods belong to the sentence that has ended.
  const decided = Math.max(start, ends.at(-1) ?? 0);
  for (let index = decided; index < text.length; index++) {
    if (PERIOD.includes(text[index]!)) ends.push(index, index + 1);
  }
  return ends;
}

/** The words of each sentence. */
export function splitSentences(text: string): string[][] {
  const ends = sentenceEnds(text);
  return [0, ...ends]
    .map((start, index) => text.slice(start, ends[index]))
    .filter((sentence) => sentence !== "")
    .map((sentence) => (sentence.match(TOKEN) ?? []).filter((token) => /^(?=[\0-\uffff])[\p{L}\p{Nd}]/u.test(token)));
}
