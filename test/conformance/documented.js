import * as F from "planwire/functions";

/**
 * A result's rows as Spark's reference prints them: cells between tabs. It covers the plain types, whose text is that of
 * a cast. A nested value comes out differently, and so is left for Spark to judge.
 */
export async function documentedRows(frame) {
  const names = (await frame.columns()).map((_, position) => `c${position}`);
  const texts = frame.toDF(names).select(...names.map((name) => F.col(name).cast("string")));
  return (await texts.collect({ rowMode: "array" })).map((cells) => cells.map((cell) => cell ?? "NULL").join("\t"));
}
