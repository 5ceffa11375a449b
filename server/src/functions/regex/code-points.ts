// Sets of code points. Every class is spelled out as one, so that no engine's idea of `\s` or of case comes into it.

export type Range = readonly [first: number, last: number];

/** Sorted, with a gap between any two ranges. */
export type CodePoints = readonly Range[];

const LAST_CODE_POINT = 0x10ffff;
const CASE_OFFSET = 0x20;

export const EVERYTHING: CodePoints = [[0, LAST_CODE_POINT]];

export function only(codePoint: number): CodePoints {
  return [[codePoint, codePoint]];
}

/** From characters and ranges, as in `a-z_`. */
export function listed(members: string): CodePoints {
  const ranges = [...members.matchAll(/(.)(?:-(.))?/gsu)].map(([, first, last = first]): Range => [
    first!.codePointAt(0)!,
    last!.codePointAt(0)!,
  ]);
  return union(ranges);
}

export function union(...sets: readonly (readonly Range[])[]): CodePoints {
  const merged: [number, number][] = [];
  for (const [first, last] of sets.flat().sort(([a], [b]) => a - b)) {
    const previous = merged.at(-1);
    if (previous !== undefined && first <= previous[1] + 1) previous[1] = Math.max(previous[1], last);
    else merged.push([first, last]);
  }
  return merged;
}

export function complement(set: CodePoints): CodePoints {
  const starts = [0, ...set.map(([, last]) => last + 1)];
  const gaps = starts.map((start, index): Range => [start, (set[index]?.[0] ?? LAST_CODE_POINT + 1) - 1]);
  return gaps.filter(([first, last]) => first <= last);
}

export function intersection(a: CodePoints, b: CodePoints): CodePoints {
  return complement(union(complement(a), complement(b)));
}

function has(set: CodePoints, codePoint: number): boolean {
  return set.some(([first, last]) => first <= codePoint && codePoint <= last);
}

const scanned = new Map<string, CodePoints>();

/** The members of a class in JavaScript's syntax, given without its brackets. The first use takes some 20 ms. */
export function membersOf(javaScriptClass: string): CodePoints {
  let set = scanned.get(javaScriptClass);
  if (set === undefined) scanned.set(javaScriptClass, (set = scan(new RegExp(`[${javaScriptClass}]`, "u"))));
  return set;
}

function scan(test: RegExp): CodePoints {
  const ranges: [number, number][] = [];
  for (let codePoint = 0; codePoint <= LAST_CODE_POINT; codePoint++) {
    if (!test.test(String.fromCodePoint(codePoint))) continue;
    const previous = ranges.at(-1);
    if (previous?.[1] === codePoint - 1) previous[1] = codePoint;
    else ranges.push([codePoint, codePoint]);
  }
  return ranges;
}

export function inEitherAsciiCase(set: CodePoints): CodePoints {
  const shifted = (letters: string, by: number): Range[] =>
    intersection(set, listed(letters)).map(([first, last]) => [first + by, last + by]);
  return union(set, shifted("A-Z", CASE_OFFSET), shifted("a-z", -CASE_OFFSET));
}

let caseVariants: readonly (readonly number[])[] | undefined;

export function inAnyCase(set: CodePoints): CodePoints {
  caseVariants ??= findCaseVariants();
  const touched = caseVariants.filter((variants) => variants.some((variant) => has(set, variant)));
  return union(set, touched.flat().flatMap(only));
}

/** To Java, two characters differ only in case if their upper cases have the same lower case. */
function findCaseVariants(): number[][] {
  const byLowerCase = new Map<number, number[]>();
  for (const [first, last] of membersOf(String.raw`\p{Changes_When_Casemapped}`)) {
    for (let codePoint = first; codePoint <= last; codePoint++) {
      const character = String.fromCodePoint(codePoint);
      const upper = character.toUpperCase();
      const key = (upper.length === character.length ? upper : character).toLowerCase().codePointAt(0)!;
      byLowerCase.set(key, [...(byLowerCase.get(key) ?? []), codePoint]);
    }
  }
  return [...byLowerCase.values()];
}

/** In the syntax that RE2 and JavaScript share, apart from the letter of a code point's escape. */
export function writeSet(set: CodePoints, escape: "x" | "u"): string {
  const write = (codePoint: number): string => {
    const character = String.fromCodePoint(codePoint);
    return /[\w ]/.test(character) ? character : `\\${escape}{${codePoint.toString(16)}}`;
  };
  const inside = (ranges: CodePoints): string =>
    ranges.map(([first, last]) => (first === last ? write(first) : `${write(first)}-${write(last)}`)).join("");
  if (set.length === 0) return `[^${inside(EVERYTHING)}]`;
  return set.length === 1 && set[0]![0] === set[0]![1] ? inside(set) : `[${inside(set)}]`;
}
