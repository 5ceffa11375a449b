import { formatDecimal } from "../../../../../schema/decimal.js";
import type { DecimalType } from "../../../plan/types.js";
import type { NumberFormat, Sign } from "./format.js";

/** Nothing is rounded: a number with too many digits on either side of the point is written as `#`s. */
export function writeNumber(unscaled: bigint, type: DecimalType, format: NumberFormat): string {
  const { leadingSign, hasCurrency, groups, hasPoint, trailingSign, width, scale } = format;
  const isNegative = unscaled < 0n;
  const [whole = "", fraction = ""] = formatDecimal(isNegative ? -unscaled : unscaled, type.scale).split(".");
  const [wholeDigits, fractionDigits] = [whole.replace(/^0/, ""), fraction.replace(/0+$/, "")];
  const overflows = wholeDigits.length > width || fractionDigits.length > scale;

  let text = isNegative && trailingSign === "PR" ? "<" : "";
  if (leadingSign !== undefined) text = withSign(text, leadingSign, isNegative);
  if (hasCurrency) text += "$";
  text = withGroups(text, overflows ? "#".repeat(width) : wholeDigits.padStart(width), groups);
  if (hasPoint) {
    text = `${text.replace(/ $/, "0")}.${overflows ? "#".repeat(scale) : fractionDigits.padEnd(scale, "0")}`;
  }
  return withoutLonePoint(trailingSign === undefined ? text : withSign(text, trailingSign, isNegative));
}

function withGroups(start: string, digits: string, groups: readonly string[]): string {
  let [text, position] = [start, 0];
  for (const group of groups) {
    if (position > 0) text = /\d$/.test(text) ? `${text},` : withPadding(text);
    for (const digit of digits.slice(position, (position += group.length))) {
      text = digit !== " " ? text + digit : group.startsWith("0") ? `${text}0` : withPadding(text);
    }
  }
  return text;
}

/** A sign stays next to the digits, so padding goes before it. */
function withPadding(text: string): string {
  return text.replace(/[+<-]*$/, " $&");
}

function withSign(text: string, sign: Sign, isNegative: boolean): string {
  if (!isNegative && sign === "MI") return `${text} `;
  if (!isNegative && sign === "PR") return `${withoutLonePoint(text)}  `;
  return withoutLonePoint(text).replace(/ *$/, `${sign === "PR" ? ">" : isNegative ? "-" : "+"}$&`);
}

function withoutLonePoint(text: string): string {
  return text.replace(/\.(?= *$)/, " ");
}
