import type { NumberFormat, Sign } from "./format.js";

const SIGN_PATTERNS: Readonly<Record<Sign, string>> = { S: "[+-]?", MI: "-?", PR: ">?" };

/** The reader gives the unscaled value, or undefined for text that does not have the format. */
export function numberReader(format: NumberFormat): (text: string) => bigint | undefined {
  const { leadingSign, hasCurrency, groups, hasPoint, trailingSign, scale } = format;
  // A lookahead and its back-reference take the whole run, and never give part of it back.
  const run = (name: string): string => String.raw`(?=(?<${name}>[\d,\s]*))\k<${name}>`;
  const pattern = new RegExp(
    [
      trailingSign === "PR" ? "^<?" : "^",
      leadingSign && SIGN_PATTERNS[leadingSign],
      hasCurrency && String.raw`\$`,
      groups.length > 0 && run("whole"),
      hasPoint && String.raw`(?:\.${scale > 0 ? run("fraction") : ""})?`,
      trailingSign && SIGN_PATTERNS[trailingSign],
      "$",
    ]
      .filter(Boolean)
      .join(""),
  );

  return (text) => {
    const match = pattern.exec(text);
    if (match === null || !/\d/.test(text) || text.startsWith("<") !== text.endsWith(">")) return undefined;
    const whole = (match.groups?.["whole"] ?? "").replace(/\s/g, "").split(",");
    const fraction = (match.groups?.["fraction"] ?? "").replace(/\s/g, "");
    if (!fitsGroups(whole, groups) || fraction.includes(",") || fraction.length > scale) return undefined;
    const magnitude = BigInt(whole.join("") + fraction.padEnd(scale, "0"));
    return (text.match(/[->]/g)?.length ?? 0) % 2 === 0 ? magnitude : -magnitude;
  };
}

/** They are matched from the right. */
function fitsGroups(found: readonly string[], groups: readonly string[]): boolean {
  return (
    found.length <= Math.max(groups.length, 1) &&
    groups.every((group, index) => {
      const { length } = found[found.length - groups.length + index] ?? "";
      return group.startsWith("0") ? length === group.length : length <= group.length;
    })
  );
}
