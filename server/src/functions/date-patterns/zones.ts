// The letters for offsets and zones.
import { notSupported } from "../../plan/errors.js";
import { fixedOffset, isTimeZone } from "../../plan/time-zones.js";
import type { FieldToken } from "./pattern.js";
import type { Reader } from "./scan.js";
import { readZoneName, zoneName } from "./zone-names.js";

export interface ZonedTime {
  readonly instant: bigint;
  /** In seconds. */
  readonly offset: number;
}

interface OffsetStyle {
  /** The text for no offset at all. */
  readonly zero: string;
  readonly prefix: "" | "GMT";
  readonly separator: "" | ":";
  readonly hasShortHours?: true;
  /** Of hours, minutes and seconds, how many it always has, and how many unless they are zero. */
  readonly parts: readonly [min: number, max: number];
}

const ISO_STYLES: readonly OffsetStyle[] = [
  { zero: "Z", prefix: "", separator: "", parts: [1, 2] },
  { zero: "Z", prefix: "", separator: "", parts: [2, 2] },
  { zero: "Z", prefix: "", separator: ":", parts: [2, 2] },
  { zero: "Z", prefix: "", separator: "", parts: [2, 3] },
  { zero: "Z", prefix: "", separator: ":", parts: [2, 3] },
];
const ID_STYLE: OffsetStyle = ISO_STYLES[4]!;
const LONG_GMT_STYLE: OffsetStyle = { zero: "GMT", prefix: "GMT", separator: ":", parts: [2, 3] };
const SHORT_GMT_STYLE: OffsetStyle = { ...LONG_GMT_STYLE, hasShortHours: true, parts: [1, 3] };

function offsetStyle(letter: string, count: number): OffsetStyle {
  if (letter === "O") return count === 1 ? SHORT_GMT_STYLE : LONG_GMT_STYLE;
  if (letter === "Z") return count < 4 ? offsetStyle("x", 2) : count === 4 ? LONG_GMT_STYLE : ID_STYLE;
  const style = ISO_STYLES[count - 1]!;
  return letter === "X" ? style : { ...style, zero: count === 1 ? "+00" : `+00${style.separator}00` };
}

function writeOffset(
  offset: number,
  { zero, prefix, separator, hasShortHours, parts: [min, max] }: OffsetStyle,
): string {
  const seconds = Math.abs(offset);
  const parts = [Math.floor(seconds / 3600), Math.floor(seconds / 60) % 60, seconds % 60].slice(0, max);
  const significant = parts.findLastIndex((part) => part !== 0) + 1;
  if (significant === 0) return zero;
  const texts = parts.map((part, index) => String(part).padStart(index === 0 && hasShortHours ? 1 : 2, "0"));
  return `${prefix}${offset < 0 ? "-" : "+"}${texts.slice(0, Math.max(min, significant)).join(separator)}`;
}

function offsetReader({ zero, prefix, separator, hasShortHours, parts: [min, max] }: OffsetStyle): Reader<number> {
  const number = String.raw`${prefix}([+-])(\d{${hasShortHours ? 1 : 2},2})((?:${separator}[0-5]\d){${min - 1},${max - 1}})`;
  const none = zero.replace("+", "\\+");
  const spelling = new RegExp(prefix === "" ? `^(?:${none}|${number})` : `^(?:${number}|${none})`, "i");
  return (text) => {
    const [whole, sign, hours = 0, rest = ""] = spelling.exec(text) ?? [];
    if (whole === undefined) return undefined;
    const [minutes = 0, seconds = 0] = (rest.match(/\d\d/g) ?? []).map(Number);
    const offset = Number(hours) * 3600 + minutes * 60 + seconds;
    return offset > 18 * 3600 ? undefined : [sign === "-" ? 0 - offset : offset, whole.length];
  };
}

/** Java spells an offset in full, and replaces a three-letter id with its region. */
function zoneId(zone: string): string {
  const offset = fixedOffset(zone);
  if (offset === undefined) {
    const isShortId = /^[A-Z]{2}T$/.test(zone) && !/^[CEMW]ET$/.test(zone);
    return isShortId ? new Intl.DateTimeFormat("en", { timeZone: zone }).resolvedOptions().timeZone : zone;
  }
  const [prefix = ""] = /^(Etc\/UTC|UTC?|GMT)/.exec(zone) ?? [];
  return prefix !== "" && offset === 0 ? prefix : prefix + writeOffset(offset, ID_STYLE);
}

export function zoneWriter({ letter, count }: FieldToken, zone: string): (time: ZonedTime) => string {
  if (letter === "v") throw notSupported("The letter v in a date pattern");
  if (letter === "V" || letter === "z") {
    const id = zoneId(zone);
    const hasName = letter === "z" && !/^Z$|[+-]\d\d:/.test(id);
    return hasName ? ({ instant }) => zoneName(id, instant, count === 4) : () => id;
  }
  const style = offsetStyle(letter, count);
  return ({ offset }) => writeOffset(offset, style);
}

const readOffsetId: Reader<number> = offsetReader(ID_STYLE);

const capitalized = (id: string): string =>
  id.toLowerCase().replace(/(?<![a-z])[a-z]/g, (first) => first.toUpperCase());

/** An offset such as `+02:00` or `UTC+02:00`, or else the longest region that the text starts with. */
const readZoneId: Reader<string> = (text) => {
  const [prefix = ""] = /^(UTC?|GMT0?)/i.exec(text) ?? [];
  const [offset, length = 0] = /^[+-]/.test(text.slice(prefix.length))
    ? (readOffsetId(text.slice(prefix.length)) ?? [])
    : [];
  if (offset !== undefined || prefix !== "") return [writeOffset(offset ?? 0, ID_STYLE), prefix.length + length];

  const [candidate = ""] = /^[A-Za-z][\w/+-]{0,39}/.exec(text) ?? [];
  for (let end = candidate.length; end > 0; end--) {
    const written = candidate.slice(0, end);
    const id = /^(.{4,}|[CEMW]ET)$/.test(written) ? [written, capitalized(written)].find(isTimeZone) : undefined;
    if (id !== undefined) return [id, end];
  }
  return /^Z/i.test(text) ? ["Z", 1] : undefined;
};

/** An offset is read as seconds, and a zone as its id. */
export function zoneReader({ letter, count }: FieldToken): Reader<number | string> {
  if (letter === "v") throw notSupported("The letter v in a date pattern");
  if (letter === "V") return readZoneId;
  if (letter !== "z") return offsetReader(offsetStyle(letter, count));
  return (text) => {
    const named = readZoneName(text, count === 4);
    const isWhole = named !== undefined && !/^[\w/]/.test(text.slice(named[1]));
    return isWhole ? named : (readZoneId(text) ?? named);
  };
}
