import { column, left, people, sales, SAMPLES } from "../../support/tables.js";
import { inZone } from "../harness.js";

const texts = ["a line\nand a\ttab", "日本語のテキスト", "x".repeat(30), "😀", "", null];

export default {
  ...Object.fromEntries(
    Object.keys(SAMPLES).map((type) => [`show ${type}`, (spark) => column(spark, type).showString(40, false)]),
  ),
  "show in a zone": inZone("Asia/Kolkata", (spark) => column(spark, "timestamp").showString(20, false)),
  show: (spark) => sales(spark).showString(),
  "show nested values": (spark) => people(spark).showString(20, false),
  "show text": (spark) => column(spark, "string", texts).showString(),
  "show with a narrow limit": (spark) => column(spark, "string", texts.slice(0, 3)).showString(20, 3),
  "show one row of more": (spark) => left(spark).showString(1),
  "show two rows of more": (spark) => left(spark).showString(2),
  "show no rows of more": (spark) => left(spark).showString(0),
  "show all rows": (spark) => left(spark).showString(3),
  "show an empty result": (spark) => left(spark).limit(0).showString(),
  "show no columns": (spark) => left(spark).select().showString(),
  "show vertically": (spark) => people(spark).showString(2, 10, true),
  "show an empty result vertically": (spark) => left(spark).limit(0).showString(20, true, true),
  "the logical plans of a range": async (spark) =>
    (await spark.range(0, 10, 1, 2).explainString("extended")).split("== Physical")[0],
};
