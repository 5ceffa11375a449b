// The parts of a Java pattern that stand for one character: escapes and bracketed classes.
import { notSupported } from "../../plan/errors.js";
import { type CodePoints, complement, intersection, only, union } from "./code-points.js";
import { namedClass, shorthandClass } from "./named-classes.js";
import type { Scanner } from "./scanner.js";

const CONTROLS: Readonly<Record<string, number>> = { a: 0x07, e: 0x1b, f: 0x0c, n: 0x0a, r: 0x0d, t: 0x09 };

/** A literal character, an escape or a bracketed class. */
export function parseCharacters(scanner: Scanner): CodePoints {
  if (scanner.accept("[")) return parseBrackets(scanner);
  const member = parseMember(scanner);
  return typeof member === "number" ? scanner.withCases(only(member)) : member;
}

function parseBrackets(scanner: Scanner): CodePoints {
  const isNegated = scanner.match(/\^/y) !== undefined;
  const operands: CodePoints[][] = [[]];
  // A bracket that comes first is a member.
  do {
    if (scanner.atEnd()) scanner.fail("a [ is not closed");
    if (scanner.accept("&&")) operands.push([]);
    else operands.at(-1)!.push(scanner.accept("[") ? parseBrackets(scanner) : parseRange(scanner));
  } while (!scanner.accept("]"));

  const sets = operands.filter((parts) => parts.length > 0).map((parts) => union(...parts));
  if (sets.length === 0) scanner.fail("&& has nothing to intersect");
  const members = sets.reduce(intersection);
  return isNegated ? complement(members) : members;
}

function parseRange(scanner: Scanner): CodePoints {
  const first = parseMember(scanner);
  if (typeof first !== "number") return first;
  const isRange = !scanner.at("-]") && !scanner.at("-[") && scanner.accept("-");
  const last = isRange ? parseMember(scanner) : first;
  if (typeof last !== "number" || last < first) scanner.fail("a range must go up from one character to another");
  return scanner.withCases([[first, last]]);
}

function parseMember(scanner: Scanner): number | CodePoints {
  if (!scanner.accept("\\")) return scanner.next().codePointAt(0)!;
  const letter = scanner.next();
  const digits = (expression: RegExp, radix: number): number => {
    const found = scanner.match(expression) ?? scanner.fail(`\\${letter} lacks its digits`);
    return parseInt(found[1] ?? found[0], radix);
  };
  switch (letter) {
    case "0":
      return digits(/[0-3][0-7]{2}|[0-7]{1,2}/y, 8);
    case "x":
      return digits(/[\da-f]{2}|\{0*((?:10|[\da-f])?[\da-f]{1,4})\}/iy, 16);
    case "u": {
      const unit = digits(/[\da-f]{4}/iy, 16);
      const low = unit >> 10 === 0xd800 >> 10 ? scanner.match(/\\u(d[c-f][\da-f]{2})/iy) : undefined;
      return low === undefined ? unit : String.fromCharCode(unit, parseInt(low[1]!, 16)).codePointAt(0)!;
    }
    case "c":
      return scanner.next().codePointAt(0)! ^ 0x40;
    case "p":
      return parseNamedClass(scanner);
    case "P":
      return complement(parseNamedClass(scanner));
    case "N":
      throw notSupported("A character by its name, \\N{…}, in a regular expression");
    default:
      if (!/[a-zA-Z\d]/.test(letter)) return letter.codePointAt(0)!;
      return CONTROLS[letter] ?? shorthandClass(letter, scanner) ?? scanner.fail(`\\${letter} means nothing here`);
  }
}

function parseNamedClass(scanner: Scanner): CodePoints {
  const name = scanner.match(/\{([^}]*)\}/y)?.[1] ?? scanner.next();
  return namedClass(name, scanner) ?? scanner.fail(`there is no class named ${name}`);
}
