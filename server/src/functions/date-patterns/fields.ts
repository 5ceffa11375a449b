// How each letter of a pattern is spelled, for both writing and reading.
import type { FieldToken } from "./pattern.js";

export interface Digits {
  readonly min: number;
  readonly max: number;
  /** `wide` also has a plus sign, on a number with more than `min` digits. */
  readonly sign: "none" | "minus" | "wide";
}

export interface Names {
  /** The value that the first name stands for. */
  readonly first: number;
  readonly names: readonly string[];
}

/** The day on which Modified Julian days start, counted from 1970. */
export const JULIAN_EPOCH: number = -40_587;

const MONTHS: readonly string[] =
  "January February March April May June July August September October November December".split(" ");
const WEEKDAYS: readonly string[] = "Monday Tuesday Wednesday Thursday Friday Saturday Sunday".split(" ");
const QUARTERS: readonly string[] = ["1st quarter", "2nd quarter", "3rd quarter", "4th quarter"];

export function isZoneField({ letter }: FieldToken): boolean {
  return "VvzOXxZ".includes(letter);
}

/** Undefined if the field is a number. */
export function namesOf({ letter, count }: FieldToken): Names | undefined {
  const sized = (names: readonly string[]): readonly string[] =>
    count === 4 ? names : names.map((name) => name.slice(0, 3));
  switch (letter) {
    case "G":
      return { first: 0, names: count === 4 ? ["Before Christ", "Anno Domini"] : ["BC", "AD"] };
    case "a":
      return { first: 0, names: ["AM", "PM"] };
    case "E":
      return { first: 0, names: sized(WEEKDAYS) };
    case "M":
    case "L":
      return count < 3 ? undefined : { first: 1, names: sized(MONTHS) };
    case "Q":
    case "q":
      return count < 3 ? undefined : { first: 1, names: count === 4 ? QUARTERS : ["Q1", "Q2", "Q3", "Q4"] };
    default:
      return undefined;
  }
}

export function isTwoDigitYear({ letter, count }: FieldToken): boolean {
  return count === 2 && "uy".includes(letter);
}

export function digitsOf({ letter, count }: FieldToken): Digits {
  const isYear = "uy".includes(letter);
  if (letter === "S") return { min: 1, max: count, sign: "none" };
  if (isYear && count >= 4) return { min: count, max: 19, sign: "wide" };
  if (count === 1 || letter === "g" || (isYear && count === 3)) return { min: count, max: 19, sign: "minus" };
  return { min: count, max: letter === "D" ? 3 : count, sign: "none" };
}
