// The text form of decimals. A value is held as its unscaled integer: 1.50 at scale 2 is 150n.

const DECIMAL_TEXT: RegExp = /^([+-]?)(?=\.?\d)(\d*)\.?(\d*)(?:e([+-]?\d{1,4}))?$/i;

/** Reads plain or scientific notation, rounding half away from zero. */
export function parseDecimal(text: string, scale: number): bigint | undefined {
  const match = DECIMAL_TEXT.exec(text);
  if (match === null) return undefined;
  const [, sign, whole = "", fraction = "", exponent = "0"] = match;
  return rescale(BigInt(`${sign === "-" ? "-" : ""}${whole}${fraction}`), fraction.length - Number(exponent), scale);
}

/** Changes the scale, rounding half away from zero. */
export function rescale(unscaled: bigint, from: number, to: number): bigint {
  if (to >= from) return unscaled * 10n ** BigInt(to - from);
  const divisor = 10n ** BigInt(from - to);
  return (unscaled + (unscaled < 0n ? -divisor : divisor) / 2n) / divisor;
}

export function formatDecimal(unscaled: bigint, scale: number): string {
  const digits = (unscaled < 0n ? -unscaled : unscaled).toString().padStart(scale + 1, "0");
  const text = scale === 0 ? digits : `${digits.slice(0, -scale)}.${digits.slice(-scale)}`;
  return unscaled < 0n ? `-${text}` : text;
}

export function fitsPrecision(unscaled: bigint, precision: number): boolean {
  const limit = 10n ** BigInt(precision);
  return -limit < unscaled && unscaled < limit;
}

/** The precision and scale in a type's name, such as `decimal(10,2)`. */
export function decimalParameters(typeName: string): [precision: number, scale: number] {
  const [precision, scale] = typeName.slice("decimal(".length, -1).split(",");
  return [Number(precision), Number(scale)];
}
