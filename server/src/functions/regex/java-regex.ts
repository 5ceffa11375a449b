// The entry point of this folder: Java's regular expressions, run by JavaScript.
import { notSupported, QueryError } from "../../plan/errors.js";
import { requireTextLength } from "../text/limits.js";
import { type Differences, findDifferences } from "./differences.js";
import { parsePattern } from "./parse.js";
import { parseReplacement } from "./replacement.js";
import { safeLength, withTimeLimit } from "./time-limit.js";
import { toJavaScript } from "./to-javascript.js";
import type { Pattern } from "./tree.js";

const MAX_CACHED = 256;
const cache = new Map<string, JavaRegex>();

/** Cheap enough to call for each row. It throws if the pattern is not valid, or not supported. */
export function javaRegex(pattern: string): JavaRegex {
  let regex = cache.get(pattern);
  if (regex === undefined) {
    if (cache.size === MAX_CACHED) cache.clear();
    cache.set(pattern, (regex = new JavaRegex(pattern)));
  }
  return regex;
}

export class JavaRegex {
  private readonly pattern: Pattern;
  private readonly regExp: RegExp;
  private readonly groups: readonly number[];
  private readonly differences: Differences;
  private readonly safeLength: number;

  constructor(private readonly source: string) {
    this.pattern = parsePattern(source);
    this.differences = findDifferences(this.pattern.root);
    this.safeLength = safeLength(this.pattern.root);
    const translated = toJavaScript(this.pattern);
    this.regExp = new RegExp(translated.source, this.differences.needsLowerCase ? "dgu" : "gu");
    this.groups = translated.groups;
  }

  /** Where the first match starts, in UTF-16 units, or -1. */
  search(text: string): number {
    return this.run(text, 1)[0]?.index ?? -1;
  }

  count(text: string): number {
    return this.matches(text).length;
  }

  /** A group's text in each match. Group 0 is the whole match. */
  extract(text: string, group: number, limit: number = Infinity): string[] {
    const matches = this.matches(text, limit);
    const { groupCount } = this.pattern;
    if (matches.length > 0 && (group < 0 || group > groupCount)) {
      const message = `'${this.source}' has the groups 0 to ${groupCount}, and no group ${group}.`;
      throw new QueryError("INVALID_PARAMETER_VALUE.REGEX_GROUP_INDEX", message);
    }
    return matches.map((match) => this.captured(text, match, group));
  }

  replace(text: string, replacement: string): string {
    const matches = this.matches(text);
    if (matches.length === 0) return text;
    const parts = parseReplacement(replacement, this.pattern);
    if (parts === undefined) {
      const message = `The replacement '${replacement}' ends in a backslash, or has a $ that is no group of '${this.source}'.`;
      throw new QueryError("INVALID_REGEXP_REPLACE", message);
    }
    let [result, end] = ["", 0];
    for (const match of matches) {
      result += text.slice(end, match.index);
      for (const part of parts) result += typeof part === "string" ? part : this.captured(text, match, part);
      end = match.index + match[0].length;
      requireTextLength(result.length - end);
    }
    return result + text.slice(end);
  }

  /** Spark's `split`: at most `limit` parts if that is positive, and empty parts are kept. */
  split(text: string, limit: number = -1): string[] {
    const maxCuts = limit > 0 ? limit - 1 : Infinity;
    const matches = this.matches(text, maxCuts + 1).filter((match) => match.index + match[0].length > 0);
    // The empty pattern separates the characters, and leaves no empty part after the last.
    if (this.source === "" && matches.at(-1)?.index === text.length) matches.pop();
    let end = 0;
    const parts = matches.slice(0, maxCuts).map((match) => {
      const part = text.slice(end, match.index);
      end = match.index + match[0].length;
      return part;
    });
    return [...parts, text.slice(end)];
  }

  private matches(text: string, limit: number = Infinity): RegExpExecArray[] {
    if (this.differences.hasUnreliableEnds)
      throw notSupported(`The loop in '${this.source}' that prefers to match nothing`);
    return this.run(text, limit);
  }

  private run(text: string, limit: number): RegExpExecArray[] {
    const { regExp } = this;
    const input = this.differences.needsLowerCase ? text.replace(/[A-Z]+/g, (upper) => upper.toLowerCase()) : text;
    const findAll = (): RegExpExecArray[] => {
      const matches: RegExpExecArray[] = [];
      regExp.lastIndex = 0;
      for (let match; matches.length < limit && (match = regExp.exec(input));) {
        // V8 may report an empty match between the halves of a surrogate pair.
        const isInsidePair = input.codePointAt(match.index - 1)! > 0xffff;
        if (!isInsidePair) matches.push(match);
        if (match[0] === "") regExp.lastIndex += input.codePointAt(match.index)! > 0xffff ? 2 : 1;
      }
      return matches;
    };
    return text.length <= this.safeLength ? findAll() : withTimeLimit(this.source, findAll);
  }

  private captured(text: string, match: RegExpExecArray, group: number): string {
    const { unreliable, forgetful } = this.differences;
    const number = this.groups[group]!;
    if (unreliable.has(group) || (forgetful.has(group) && match[number] === undefined)) {
      throw notSupported(`Reading group ${group} of '${this.source}', which is inside a loop or a lookbehind,`);
    }
    const range = match.indices?.[number];
    return range === undefined ? (match[number] ?? "") : text.slice(...range);
  }
}
