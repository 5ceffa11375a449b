// A number's decimal digits, for the formats that round them.

/** `unscaled` × 10 to the power of minus `scale`, without a sign. */
export interface Digits {
  readonly unscaled: bigint;
  readonly scale: number;
}

function fromExponential(text: string): Digits {
  const [mantissa = "", exponent] = text.split("e");
  const digits = mantissa.replace(".", "");
  return { unscaled: BigInt(digits), scale: digits.length - 1 - Number(exponent) };
}

/** The fewest digits that tell this double from every other. */
export function shortestDigits(value: number): Digits {
  return fromExponential(Math.abs(value).toExponential());
}

/** Enough of the binary value's digits to tell which side of a tie it is on. */
export function exactDigits(value: number): Digits {
  return fromExponential(Math.abs(value).toExponential(100));
}

/** The power of ten of the first digit; 0 for zero. */
export function exponentOf({ unscaled, scale }: Digits): number {
  return unscaled === 0n ? 0 : String(unscaled).length - 1 - scale;
}

export function roundDigits(digits: Digits, scale: number, ties: "up" | "even"): Digits {
  if (scale >= digits.scale) return digits;
  const unit = 10n ** BigInt(digits.scale - scale);
  const [quotient, twiceRest] = [digits.unscaled / unit, (digits.unscaled % unit) * 2n];
  const goesUp = twiceRest > unit || (twiceRest === unit && (ties === "up" || quotient % 2n === 1n));
  return { unscaled: goesUp ? quotient + 1n : quotient, scale };
}

/** Either may be empty, since neither has zeros at its outer end. */
export function splitAtPoint({ unscaled, scale }: Digits): [whole: string, fraction: string] {
  const text = (String(unscaled) + "0".repeat(Math.max(-scale, 0))).padStart(scale, "0");
  const point = text.length - Math.max(scale, 0);
  return [text.slice(0, point).replace(/^0+/, ""), text.slice(point).replace(/0+$/, "")];
}

export function withCommas(whole: string, groupSize: number): string {
  let grouped = whole.slice(0, whole.length % groupSize || groupSize);
  for (let index = grouped.length; index < whole.length; index += groupSize) {
    grouped += `,${whole.slice(index, index + groupSize)}`;
  }
  return grouped;
}
