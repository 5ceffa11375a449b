// JSON as it was written: numbers keep their digits, and objects their order and repeated names.
import { formatDouble } from "../../../plan/values.js";
import { escapeCodeUnit, quote } from "./write.js";

export type Json = null | boolean | string | JsonNumber | JsonObject | Json[];

export class JsonNumber {
  constructor(
    readonly text: string,
    /** It has neither a point nor an exponent. */
    readonly isWhole: boolean,
  ) {}

  toDouble(): number {
    const value = Number(this.text.replace("INF", "Infinity"));
    return this.isWhole && value === 0 ? 0 : value;
  }
}

export class JsonObject {
  readonly members: [name: string, value: Json][] = [];
}

/** With no white space. Like Spark, it takes fractions through a double, so `1.50` becomes `1.5`. */
export function compactText(json: Json): string {
  if (typeof json === "string") return quote(json);
  if (Array.isArray(json)) return `[${json.map(compactText).join(",")}]`;
  if (json instanceof JsonObject) {
    return `{${json.members.map(([name, value]) => `${quote(name)}:${compactText(value)}`).join(",")}}`;
  }
  if (!(json instanceof JsonNumber)) return String(json);
  if (json.isWhole) return String(BigInt(json.text));
  const value = json.toDouble();
  return Number.isFinite(value) ? formatDouble(value) : `"${value}"`;
}

/** The same, with characters past U+FFFF as pairs of escapes. */
export function escapedText(json: Json): string {
  return compactText(json).replace(/[\ud800-\udfff]/g, escapeCodeUnit);
}

/** A string as it is, and anything else as JSON. */
export function contentOf(json: Json): string {
  return typeof json === "string" ? json : escapedText(json);
}
