// The first half of parsing: from text to the values of the pattern's fields. Like Java, it never backtracks.
import { digitsOf, isTwoDigitYear, isZoneField, type Names, namesOf } from "./fields.js";
import type { FieldToken, Token } from "./pattern.js";
import { zoneReader } from "./zones.js";

/** By the pattern's letter. `S` is in microseconds, `X` is any offset in seconds, and `V` any zone. */
export type Fields = Partial<
  Record<"G" | "u" | "y" | "M" | "d" | "D" | "g" | "a" | "H" | "k" | "K" | "h" | "m" | "s" | "S" | "X", number>
> & {
  V?: string;
};

/** Reads a value from the start of the text. Undefined if there is none. */
export type Reader<Value> = (text: string) => readonly [value: Value, length: number] | undefined;

/** Records what it reads, and gives the rest of the text. Undefined if the text does not fit. */
type Step = (text: string, fields: Record<string, number | string>) => string | undefined;

export function scanner(tokens: readonly Token[]): (text: string) => Fields | undefined {
  const step = sequenceStep(tokens);
  return (text) => {
    const fields = {};
    return step(text, fields) === "" ? fields : undefined;
  };
}

function sequenceStep(tokens: readonly Token[]): Step {
  const steps = tokens.map((token, position) => {
    if (token.kind === "literal") return literalStep(token.text);
    return token.kind === "optional" ? optionalStep(token.tokens) : fieldStep(token, reservedDigits(tokens, position));
  });
  return (text, fields) =>
    steps.reduce<string | undefined>((rest, step) => (rest === undefined ? rest : step(rest, fields)), text);
}

function literalStep(literal: string): Step {
  const lowerCase = literal.toLowerCase();
  return (text) => (text.slice(0, literal.length).toLowerCase() === lowerCase ? text.slice(literal.length) : undefined);
}

function optionalStep(tokens: readonly Token[]): Step {
  const step = sequenceStep(tokens);
  return (text, fields) => {
    const attempt = { ...fields };
    const rest = step(text, attempt);
    if (rest !== undefined) Object.assign(fields, attempt);
    return rest ?? text;
  };
}

function fieldStep(token: FieldToken, reserved: number): Step {
  const names = namesOf(token);
  const read = isZoneField(token) ? zoneReader(token) : names ? nameReader(names) : numberReader(token, reserved);
  const key = token.letter.replace("L", "M").replace(/[xZO]/, "X").replace("z", "V");
  return (text, fields) => {
    const [value, length] = read(text) ?? [];
    if (value === undefined || (key !== "V" && (fields[key] ?? value) !== value)) return undefined;
    fields[key] = value;
    return text.slice(length);
  };
}

function nameReader({ first, names }: Names): Reader<number> {
  const lowerCase = names.map((name) => name.toLowerCase());
  return (text) => {
    const index = lowerCase.findIndex((name) => text.slice(0, name.length).toLowerCase() === name);
    return index < 0 ? undefined : [first + index, names[index]!.length];
  };
}

/** Whether Java counts it as a number. A fraction of several digits is not one. */
function isNumber(token: Token | undefined): token is FieldToken {
  if (token?.kind !== "field" || isZoneField(token) || namesOf(token) !== undefined) return false;
  return token.letter !== "S" || token.count === 1;
}

/** A number leaves digits for those that follow it at once, as in `yyyyMMdd`, but only if all have a fixed width. */
function reservedDigits(tokens: readonly Token[], position: number): number {
  if (!isNumber(tokens[position])) return 0;
  let reserved = 0;
  for (const token of tokens.slice(position + 1)) {
    if (!isNumber(token)) break;
    const { min, max } = digitsOf(token);
    if (min !== max) return 0;
    reserved += max;
  }
  return reserved;
}

function numberReader(token: FieldToken, reserved: number): Reader<number> {
  const { min, max, sign: style } = digitsOf(token);
  const signs = { none: "", minus: "-?", wide: "[+-]?" }[style];
  const number = new RegExp(String.raw`^(${signs})(\d{${min},${max + reserved}})`);
  const base = isTwoDigitYear(token) ? 2000 : 0;
  return (text) => {
    const [, sign, available] = number.exec(text) ?? [];
    if (available === undefined) return undefined;
    const digits = available.slice(0, Math.max(min, available.length - reserved));
    if (token.letter === "S") return [Number(digits.padEnd(6, "0").slice(0, 6)), digits.length];

    const value = Number(sign + digits);
    const isSignRight = sign === "-" ? value !== 0 : style !== "wide" || (sign === "+") === digits.length > min;
    return isSignRight ? [base + value, sign!.length + digits.length] : undefined;
  };
}
