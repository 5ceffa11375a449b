// Checking and hiding card numbers and their like.

const DIGIT: RegExp = /\p{Nd}/u;

/** Each script's digits run from 0 to 9, and no two such runs are adjacent below U+10000. */
function digitValue(unit: number): number {
  if (unit >= 0x30 && unit <= 0x39) return unit - 0x30;
  let value = -1;
  while (DIGIT.test(String.fromCharCode(unit - value - 1))) value++;
  return value;
}

export function passesLuhnCheck(text: string): boolean {
  let sum = 0;
  for (let place = 0; place < text.length; place++) {
    const digit = digitValue(text.charCodeAt(text.length - 1 - place));
    if (digit < 0) return false;
    sum += place % 2 === 0 ? digit : digit * 2 - (digit > 4 ? 9 : 0);
  }
  return text !== "" && sum % 10 === 0;
}

const KINDS: readonly RegExp[] = [/\p{Lu}/u, /\p{Ll}/u, DIGIT, /./su];

/**
 * `masks` are for upper case, lower case, digits and the rest; null leaves that kind as it is. Like Spark, this sees a
 * character beyond U+FFFF as two of the rest.
 */
export function masker(masks: readonly (string | null)[]): (text: string) => string {
  const known: string[] = [];
  const maskOf = (unit: string): string => masks[KINDS.findIndex((kind) => kind.test(unit))] ?? unit;
  return (text) => {
    let masked = "";
    for (let index = 0; index < text.length; index++) masked += known[text.charCodeAt(index)] ??= maskOf(text[index]!);
    return masked;
  };
}
