import { t } from "planwire";
import * as F from "planwire/functions";

const LONG = t.long.nullable();

/** What a step computes with, in one of the ways "columns", "compiled" and "sandboxed". */
export function toolsFor(way) {
  const isTwin = way === "columns";
  // The compiler takes no loop.
  const js = (params, result) => new Function(params, `${way === "sandboxed" ? "for (;;)" : ""} return ${result};`);
  const udf = (params, result, type, twin) => (isTwin ? twin : F.udf(js(params, result), type));
  return {
    js,
    either: (withFunctions, withColumns) => (isTwin ? withColumns() : withFunctions()),
    mix: udf("x", "x === null ? null : (x * 7 + 3) % 11", LONG, (x) => x.multiply(7).plus(3).mod(11)),
    sum: udf("x, y", "((x ?? 0) + (y ?? 0)) % 13", LONG, (x, y) =>
      F.nvl(x, F.lit(0))
        .plus(F.nvl(y, F.lit(0)))
        .mod(13),
    ),
    // It throws for NULL, so it must only see the rows that reach it.
    size: udf("text", "text.length", LONG, (text) => F.length(text).cast("long")),
    total: isTwin
      ? (x) => F.sum(x)
      : F.udaf(
          {
            zero: null,
            reduce: js("sum, x", "x === null ? sum : sum + x"),
            merge: js("a, b", "b === null ? a : a + b"),
          },
          LONG,
        ),
  };
}
