// The English names of zones. Intl has the long ones, but few of the abbreviations that Java uses.
import { notSupported } from "../../plan/errors.js";
import { remembering } from "../../plan/remembering.js";
import { toLocalTime } from "../../plan/time-zones.js";

/** The region that each abbreviation is read as, with its names in January and in July. The first of a name wins. */
const ABBREVIATIONS: Readonly<Record<string, readonly [january: string, july?: string]>> = {
  UTC: ["UTC"],
  "America/Los_Angeles": ["PST", "PDT"],
  "America/Denver": ["MST", "MDT"],
  "America/Chicago": ["CST", "CDT"],
  "America/New_York": ["EST", "EDT"],
  "America/Halifax": ["AST", "ADT"],
  "America/St_Johns": ["NST", "NDT"],
  "America/Anchorage": ["AKST", "AKDT"],
  "Pacific/Honolulu": ["HST"],
  "America/Sao_Paulo": ["BRT"],
  "America/Buenos_Aires": ["ART"],
  "America/Bogota": ["COT"],
  "America/Lima": ["PET"],
  "America/Santiago": ["CLST", "CLT"],
  "Africa/Abidjan": ["GMT"],
  "Europe/London": ["GMT", "BST"],
  "Europe/Lisbon": ["WET", "WEST"],
  "Europe/Paris": ["CET", "CEST"],
  "Europe/Bucharest": ["EET", "EEST"],
  "Europe/Moscow": ["MSK"],
  "Africa/Lagos": ["WAT"],
  "Africa/Maputo": ["CAT"],
  "Africa/Nairobi": ["EAT"],
  "Africa/Johannesburg": ["SAST"],
  "Asia/Dubai": ["GST"],
  "Asia/Karachi": ["PKT"],
  "Asia/Kolkata": ["IST"],
  "Asia/Jerusalem": ["IST", "IDT"],
  "Europe/Dublin": ["GMT", "IST"],
  "Asia/Kathmandu": ["NPT"],
  "Asia/Bangkok": ["ICT"],
  "Asia/Jakarta": ["WIB"],
  "Asia/Singapore": ["SGT"],
  "Asia/Hong_Kong": ["HKT"],
  "Asia/Shanghai": ["CST"],
  "Asia/Taipei": ["CST"],
  "Asia/Seoul": ["KST"],
  "Asia/Tokyo": ["JST"],
  "Australia/Perth": ["AWST"],
  "Australia/Adelaide": ["ACDT", "ACST"],
  "Australia/Sydney": ["AEDT", "AEST"],
  "Pacific/Auckland": ["NZDT", "NZST"],
};

/** Several regions share these abbreviations, and Java reads them as the less expected one. */
const READ_AS: Readonly<Record<string, string>> = {
  ACST: "America/Rio_Branco",
  BST: "Pacific/Bougainville",
  CLST: "America/Punta_Arenas",
  CLT: "America/Punta_Arenas",
  GST: "Atlantic/South_Georgia",
  IDT: "Asia/Kolkata",
  IST: "Atlantic/Reykjavik",
};

/** An instant in January and one in July, when the regions above had those names. */
const SEASONS: readonly bigint[] = [0, 6].map((month) => BigInt(Date.UTC(2024, month, 15)) * 1000n);

interface Name {
  readonly region: string;
  readonly short: string;
  readonly long: string | undefined;
}

const nameFormat = remembering(
  1_000,
  (timeZone: string) => new Intl.DateTimeFormat("en-US", { timeZone, timeZoneName: "long" }),
);

/** Undefined where Intl has only an offset, as it has before 1970. */
function longName(zone: string, instant: bigint): string | undefined {
  const text = nameFormat(zone).format(Math.min(Math.max(Number(instant / 1000n), -8e15), 8e15));
  const name = text.slice(text.indexOf(", ") + 2);
  return name.startsWith("GMT") ? undefined : name;
}

let names: readonly Name[] | undefined;

function knownNames(): readonly Name[] {
  return (names ??= Object.entries(ABBREVIATIONS).flatMap(([region, shorts]) =>
    shorts.map((short, season) => ({ region, short: short!, long: longName(region, SEASONS[season]!) })),
  ));
}

export function zoneName(zone: string, instant: bigint, isLong: boolean): string {
  if (zone === "GMT") return isLong ? "Greenwich Mean Time" : zone;
  const offsetAt = (time: bigint): bigint => toLocalTime(time, zone) - time;
  const sameSeason = SEASONS.find((season) => offsetAt(season) === offsetAt(instant));
  const long = longName(zone, sameSeason ?? instant);
  const name = isLong || long === undefined ? long : knownNames().find((each) => each.long === long)?.short;
  if (name !== undefined) return name;
  throw notSupported(`The ${isLong ? "name" : "abbreviation"} of the zone ${zone} at this date (VV gives its id)`);
}

/** The region of the longest name that the text starts with, and that name's length. */
export function readZoneName(text: string, isLong: boolean): readonly [region: string, length: number] | undefined {
  if (/^(UTC?|GMT)/i.test(text)) return undefined;
  const matches = knownNames().flatMap(({ region, short, long }) => {
    const name = isLong ? long : short;
    const fits = name !== undefined && text.slice(0, name.length).toLowerCase() === name.toLowerCase();
    return fits ? [[READ_AS[name] ?? region, name.length] as const] : [];
  });
  return matches.toSorted(([, a], [, b]) => b - a)[0];
}
