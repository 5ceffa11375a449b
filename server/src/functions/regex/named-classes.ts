// What Java means by `\d`, `\p{Alpha}` and their like.
import { notSupported } from "../../plan/errors.js";
import { type CodePoints, complement, EVERYTHING, listed, membersOf } from "./code-points.js";

export interface ClassOptions {
  readonly ignoreCase: boolean;
  /** The flag `(?U)`. */
  readonly unicodeClasses: boolean;
}

const { raw } = String;

/** Each POSIX class: its members in ASCII, and its class in JavaScript's syntax under `(?U)`. */
const POSIX: ReadonlyMap<string, readonly [ascii: string, unicode: string]> = new Map([
  ["Alnum", ["a-zA-Z0-9", raw`\p{Alpha}\p{Nd}`]],
  ["Alpha", ["a-zA-Z", raw`\p{Alpha}`]],
  ["ASCII", ["\0-\x7f", raw`\p{ASCII}`]],
  ["Blank", [" \t", raw`\p{Zs}\t`]],
  ["Cntrl", ["\0-\x1f\x7f", raw`\p{Cc}`]],
  ["Digit", ["0-9", raw`\p{Nd}`]],
  ["Graph", ["!-~", raw`^\p{Z}\p{Cc}\p{Cs}\p{Cn}`]],
  ["Lower", ["a-z", raw`\p{Lower}`]],
  ["Print", [" -~", raw`^\p{Zl}\p{Zp}\p{Cc}\p{Cs}\p{Cn}`]],
  ["Punct", ["!-/:-@[-`{-~", raw`\p{P}`]],
  ["Space", [" \t-\r", raw`\p{White_Space}`]],
  ["Upper", ["A-Z", raw`\p{Upper}`]],
  ["XDigit", ["0-9a-fA-F", raw`\p{Nd}\p{Hex}`]],
]);

const UNICODE_WORD: string = raw`\p{Alpha}\p{M}\p{Nd}\p{Pc}\p{Join_C}`;

/** What may follow `Is`, in upper case and without underscores. */
const PROPERTIES: ReadonlyMap<string, string> = new Map([
  ...[...POSIX].map(([name, [, unicode]]) => [name.toUpperCase(), unicode] as const),
  ["ALPHABETIC", raw`\p{Alpha}`],
  ["ASSIGNED", raw`\p{Assigned}`],
  ["CONTROL", raw`\p{Cc}`],
  ["HEXDIGIT", raw`\p{Nd}\p{Hex}`],
  ["IDEOGRAPHIC", raw`\p{Ideo}`],
  ["JOINCONTROL", raw`\p{Join_C}`],
  ["LETTER", raw`\p{L}`],
  ["LOWERCASE", raw`\p{Lower}`],
  ["NONCHARACTERCODEPOINT", raw`\p{NChar}`],
  ["PUNCTUATION", raw`\p{P}`],
  ["TITLECASE", raw`\p{Lt}`],
  ["UPPERCASE", raw`\p{Upper}`],
  ["WHITESPACE", raw`\p{White_Space}`],
  ["WORD", UNICODE_WORD],
]);

const JAVA_CLASSES: ReadonlyMap<string, string> = new Map([
  ["L1", raw`\0-\xff`],
  ["LD", raw`\p{L}\p{Nd}`],
  ["javaAlphabetic", raw`\p{Alpha}`],
  ["javaDefined", raw`\p{Assigned}`],
  ["javaDigit", raw`\p{Nd}`],
  ["javaIdeographic", raw`\p{Ideo}`],
  ["javaISOControl", raw`\p{Cc}`],
  ["javaLetter", raw`\p{L}`],
  ["javaLetterOrDigit", raw`\p{L}\p{Nd}`],
  ["javaLowerCase", raw`\p{Lower}`],
  ["javaMirrored", raw`\p{Bidi_M}`],
  ["javaSpaceChar", raw`\p{Z}`],
  ["javaTitleCase", raw`\p{Lt}`],
  ["javaUpperCase", raw`\p{Upper}`],
  ["javaWhitespace", raw`\t-\r\x1c-\x20\u1680\u2000-\u2006\u2008-\u200a\u2028\u2029\u205f\u3000`],
]);

/** JavaScript does not know Unicode's blocks, so these are the ones in common use. */
const BLOCKS: ReadonlyMap<string, string> = new Map([
  ["BASICLATIN", "\0-\x7f"],
  ["LATIN1SUPPLEMENT", "\x80-\xff"],
  ["LATINEXTENDEDA", "\u0100-\u017f"],
  ["LATINEXTENDEDB", "\u0180-\u024f"],
  ["COMBININGDIACRITICALMARKS", "\u0300-\u036f"],
  ["GREEK", "\u0370-\u03ff"],
  ["CYRILLIC", "\u0400-\u04ff"],
  ["HEBREW", "\u0590-\u05ff"],
  ["ARABIC", "\u0600-\u06ff"],
  ["DEVANAGARI", "\u0900-\u097f"],
  ["THAI", "\u0e00-\u0e7f"],
  ["GENERALPUNCTUATION", "\u2000-\u206f"],
  ["CJKSYMBOLSANDPUNCTUATION", "\u3000-\u303f"],
  ["HIRAGANA", "\u3040-\u309f"],
  ["KATAKANA", "\u30a0-\u30ff"],
  ["CJKUNIFIEDIDEOGRAPHS", "\u4e00-\u9fff"],
  ["HANGULSYLLABLES", "\uac00-\ud7af"],
  ["HALFWIDTHANDFULLWIDTHFORMS", "\uff00-\uffef"],
  ["EMOTICONS", "\u{1f600}-\u{1f64f}"],
]);

const GENERAL_CATEGORY: RegExp = /^(L[ultmoC]?|M[nce]?|N[dlo]?|P[cdseifo]?|S[mcko]?|Z[slp]?|C[cfson]?)$/;

export const VERTICAL_SPACE: CodePoints = listed("\n-\r\x85\u2028\u2029");
const HORIZONTAL_SPACE: CodePoints = listed(" \t\xa0\u1680\u180e\u2000-\u200a\u202f\u205f\u3000");

/** `\d`, `\S` and the others of one letter. */
export function shorthandClass(letter: string, options: ClassOptions): CodePoints | undefined {
  switch (letter) {
    case "d":
      return posixClass("Digit", options);
    case "s":
      return posixClass("Space", options);
    case "w":
      return options.unicodeClasses ? membersOf(UNICODE_WORD) : listed("a-zA-Z0-9_");
    case "h":
      return HORIZONTAL_SPACE;
    case "v":
      return VERTICAL_SPACE;
    default:
      return /[DSWHV]/.test(letter) ? complement(shorthandClass(letter.toLowerCase(), options)!) : undefined;
  }
}

/** `\p{name}`. Undefined if Java has no such class. */
export function namedClass(name: string, options: ClassOptions): CodePoints | undefined {
  const [, prefix = "", rest = ""] = /^(\w+=|In|Is)?(.*)/s.exec(name)!;
  switch (prefix.toLowerCase()) {
    case "in":
    case "blk=":
    case "block=":
      return block(rest);
    case "sc=":
    case "script=":
      return script(rest);
    case "is":
      return unicodeClass(PROPERTIES.get(looseName(rest)), options) ?? plainClass(rest, options) ?? script(rest);
    case "":
    case "gc=":
    case "general_category=":
      return plainClass(rest, options);
    default:
      return undefined;
  }
}

const looseName = (name: string): string => name.replace(/[ _-]/g, "").toUpperCase();

function plainClass(name: string, options: ClassOptions): CodePoints | undefined {
  if (name === "all") return EVERYTHING;
  if (name.includes("Identifier")) throw notSupported(`The class \\p{${name}} in a regular expression`);
  const source = GENERAL_CATEGORY.test(name) ? `\\p{${name}}` : JAVA_CLASSES.get(name);
  return posixClass(name, options) ?? unicodeClass(source, options);
}

function posixClass(name: string, options: ClassOptions): CodePoints | undefined {
  const [ascii, unicode] = POSIX.get(name) ?? [];
  if (ascii === undefined || options.unicodeClasses) return unicodeClass(unicode, options);
  return listed(options.ignoreCase && (name === "Lower" || name === "Upper") ? "a-zA-Z" : ascii);
}

function unicodeClass(source: string | undefined, { ignoreCase }: ClassOptions): CodePoints | undefined {
  if (source === undefined) return undefined;
  if (!ignoreCase) return membersOf(source);
  return membersOf(source.replace(/\{L[ult]\}/, "{LC}").replace(/\{(Lower|Upper)\}/, "{Cased}"));
}

function script(name: string): CodePoints | undefined {
  if (!/^\w+$/.test(name)) return undefined;
  const capitalized = name.toLowerCase().replace(/(?<=^|_)./g, (initial) => initial.toUpperCase());
  try {
    return membersOf(`\\p{Script=${capitalized}}`);
  } catch {
    return undefined;
  }
}

function block(name: string): CodePoints {
  const members = BLOCKS.get(looseName(name));
  if (members === undefined) throw notSupported(`The Unicode block ${name} in a regular expression`);
  return listed(members);
}
