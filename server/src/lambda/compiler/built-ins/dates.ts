import { exactNumber, wholeOf } from "../convert.js";
import type { Flow } from "../flow.js";
import { readConstant } from "../read.js";
import { refuse, SOURCE } from "../refusal.js";
import type { DateValue, Range, Value } from "../values.js";
import { constantArgument, type Method, type Methods, requireAtMost } from "./method.js";

/** The texts that mean the same in every zone. */
const ZONED = /^\d{4}-\d\d-\d\d(T[\d:.]+(Z|[+-]\d\d:\d\d))?$/;

const getTime: Method<DateValue> = (date, _, { terms }) => exactNumber(date, terms);

const UTC_FIELDS: Readonly<Record<string, Range>> = {
  getUTCFullYear: [-300_000, 300_000],
  getUTCMonth: [0, 11],
  getUTCDate: [1, 31],
  getUTCDay: [0, 6],
  getUTCHours: [0, 23],
  getUTCMinutes: [0, 59],
  getUTCSeconds: [0, 59],
};

export const DATE_METHODS: Methods<DateValue> = {
  getTime,
  valueOf: getTime,
  ...Object.fromEntries(
    Object.entries(UTC_FIELDS).map(([name, range]): [string, Method<DateValue>] => [
      name,
      ({ instant }, _, { terms }) => wholeOf(terms.call(`$${name.toLowerCase()}`, instant), range),
    ]),
  ),
};

export function newDate(args: readonly Value[], flow: Flow): Value {
  requireAtMost(args, 1);
  const time = constantArgument(args[0], "time");
  if (typeof time === "number" || (typeof time === "string" && ZONED.test(time)))
    return readConstant(new Date(time), flow.terms);
  return refuse(`${SOURCE} depends on the clock or the time zone`);
}
