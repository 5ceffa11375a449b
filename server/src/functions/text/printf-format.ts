// Reads the formats of java.util.Formatter.
import { notSupported, QueryError } from "../../plan/errors.js";
import { requireTextLength } from "./limits.js";

export interface Specifier {
  /** As it is written: `%-5s`. */
  readonly text: string;
  /** The position of its argument, from 0. */
  readonly argument: number;
  readonly flags: string;
  readonly width: number;
  readonly precision: number | undefined;
  /** In lower case. */
  readonly conversion: string;
  readonly isUpperCase: boolean;
}

const PART: RegExp = /[^%]+|%(?:(\d+)\$)?([-#+ 0,(<]*)(\d*)(?:\.(\d+))?(.?)/gs;

/** The flags that each conversion takes, and a point if it takes a precision. */
const ALLOWED: Readonly<Record<string, string>> = {
  b: "-<.",
  s: "-<.",
  c: "-<",
  d: "-<+ 0,(",
  o: "-<#0",
  x: "-<#0",
  e: "-<#+ 0(.",
  f: "-<#+ 0,(.",
  g: "-<+ 0,(.",
  "%": "-",
  n: "",
};

export function formatError(specifier: string, problem: string): QueryError {
  return new QueryError("INVALID_PARAMETER_VALUE.FORMAT_SPECIFIER", `The format specifier ${specifier} ${problem}.`);
}

export function parsePrintfFormat(format: string): (string | Specifier)[] {
  let [next, previous] = [0, -1];
  return [...format.matchAll(PART)].map(([text, index, flags = "", digits, precision, letter]) => {
    if (letter === undefined) return text;
    if (/[aht]/i.test(letter)) throw notSupported(`The format specifier %${letter}`);
    const conversion = /[BSCXEG]/.test(letter) ? letter.toLowerCase() : letter;
    const width = requireTextLength(Number(digits));
    requireFitting(text, conversion, precision === undefined ? flags : `${flags}.`, width);
    if (conversion === "n") return "\n";
    if (conversion === "%") return justify("%", { flags, width });

    if (Number(index) === 0) {
      throw new QueryError("INVALID_PARAMETER_VALUE.ZERO_INDEX", `Arguments count from 1, so ${text} names none.`);
    }
    if (!flags.includes("<")) previous = index === undefined ? next++ : Number(index) - 1;
    return {
      text,
      argument: previous,
      flags,
      width,
      precision: precision === undefined ? undefined : requireTextLength(Number(precision)),
      conversion,
      isUpperCase: conversion !== letter,
    };
  });
}

function requireFitting(text: string, conversion: string, flags: string, width: number): void {
  const allowed = ALLOWED[conversion];
  if (allowed === undefined) throw formatError(text, "is not known. A percent sign is written %%");
  const unfit = [...flags].find((flag) => !allowed.includes(flag));
  if (unfit !== undefined) throw formatError(text, unfit === "." ? "takes no precision" : `takes no flag '${unfit}'`);
  if (width === 0 ? /[-0]/.test(flags) : conversion === "n") throw formatError(text, "lacks a width, or takes none");
  if (/(.).*\1|[-0].*[-0]|[+ ].*[+ ]/.test(flags)) throw formatError(text, "has flags that do not go together");
}

export function justify(text: string, { flags, width }: Pick<Specifier, "flags" | "width">): string {
  return flags.includes("-") ? text.padEnd(width) : text.padStart(width);
}
