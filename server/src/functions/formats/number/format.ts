// The formats of to_number and to_char, such as `S$999,990.00`.
import { QueryError } from "../../../plan/errors.js";

/** `S` is a plus or a minus, `MI` a minus only, and `PR` angle brackets around a negative number. */
export type Sign = "S" | "MI" | "PR";

export interface NumberFormat {
  readonly leadingSign: Sign | undefined;
  readonly hasCurrency: boolean;
  /** The runs of `0` and `9` between the commas, before the point. One that starts with `0` is padded with zeros. */
  readonly groups: readonly string[];
  readonly hasPoint: boolean;
  readonly trailingSign: Sign | undefined;
  /** How many digits there are before and after the point. */
  readonly width: number;
  readonly scale: number;
}

const LAYOUT: RegExp = /^(S|MI)?(\$)?([09,]*)(\.)?([09]*)(S|MI|PR)?$/;

/** In the order in which Spark looks for them, on a format whose `G` and `D` have become `,` and `.`. */
const FAULTS: readonly (readonly [subclass: string, pattern: RegExp, problem: string])[] = [
  ["EMPTY", /^$/, "it is empty"],
  ["WRONG_NUM_DIGIT", /^[^09]*$/, "it needs a 0 or a 9"],
  ["CUR_MUST_BEFORE_DIGIT", /^[^$09,]*[09,][^$]*\$/, "$ must come before the digits"],
  ["CUR_MUST_BEFORE_DEC", /^[^$.]*\.[^$]*\$/, "$ must come before the decimal point"],
  ["CONT_THOUSANDS_SEPS", /^[^.]*(?:(?<![09]),|,(?![09]))/, "a thousands separator needs a digit on each side"],
  ["THOUSANDS_SEPS_MUST_BEFORE_DEC", /^[^.]*\..*,/s, "a thousands separator cannot follow the decimal point"],
  ["WRONG_NUM_TOKEN", /([.S$]|MI|PR).*\1/s, "it can have only one each of ., $, S, MI and PR"],
];

export function parseNumberFormat(written: string): NumberFormat {
  const text = written.toUpperCase().replaceAll("G", ",").replaceAll("D", ".");
  const invalid = (subclass: string, problem: string): QueryError =>
    new QueryError(`INVALID_FORMAT.${subclass}`, `The number format '${written}' is invalid: ${problem}.`);
  const fault = FAULTS.find(([, pattern]) => pattern.test(text));
  if (fault !== undefined) throw invalid(fault[0], fault[2]);
  const match = LAYOUT.exec(text);
  if (match === null) throw invalid("UNEXPECTED_TOKEN", "its parts must be [S|MI] [$] digits [. digits] [S|MI|PR]");

  const [, leadingSign, currency, whole = "", point, fraction = "", trailingSign] = match;
  const groups = whole === "" ? [] : whole.split(",");
  return {
    leadingSign: leadingSign as Sign | undefined,
    hasCurrency: currency !== undefined,
    groups,
    hasPoint: point !== undefined,
    trailingSign: trailingSign as Sign | undefined,
    width: groups.join("").length,
    scale: fraction.length,
  };
}
