// Random chains of Dataset operators. Each step is the source of a method call, so that a finding can be pasted into a test.
import { randomTable } from "./values.js";

const KEYS = ["flag", "small", "wide", "price", "text", "day", "pair", "ints"];
const JOIN_TYPES = ["inner", "left", "right", "full", "semi", "anti"];
const quote = (value) => JSON.stringify(value);

/** Each takes the columns so far, and gives the source of one step. `d` is the Dataset, and `o` another table. */
const STEPS = [
  (columns, random) => `d.select(${random.some(columns, 4).map(quote)})`,
  (columns, random) => `d.drop(${quote(random.pick(columns))})`,
  (columns, random) =>
    `d.withColumn(${quote(random.pick([...columns, "x", "y"]))}, F.coalesce(${random.some(columns, 1).map(quote)}, F.lit(null)))`,
  (columns, random) => `d.withColumn("x", F.col(${quote(random.pick(columns))}).cast("string"))`,
  (columns, random) => `d.withColumnRenamed(${quote(random.pick(columns))}, ${quote(random.pick(["x", "y", "Z"]))})`,
  (columns, random) => `d.filter(F.col(${quote(random.pick(columns))}).${random.pick(["isNull", "isNotNull"])}())`,
  (columns, random) =>
    `d.filter(F.col(${quote(random.pick(KEYS))}).isNotNull().or(F.col(${quote(random.pick(columns))}).isNull()))`,
  (columns, random) =>
    `d.filter(F.col(${quote(random.pick(columns))}).${random.pick(["gte", "neq", "eqNullSafe"])}(F.col(${quote(random.pick(columns))})))`,
  () => "d.distinct()",
  (columns, random) =>
    `d.orderBy(${columns.map((name) => `F.col(${quote(name)}).${random.pick(["asc", "desc", "asc_nulls_last"])}()`)}).offset(${random.below(2)}).limit(${1 + random.below(5)})`,
  (columns, random) =>
    `d.${random.pick(["groupBy", "groupBy", "rollup", "cube"])}(${random.some(columns, 2).map(quote)}).agg(F.${random.pick(["count", "min", "max", "count_distinct"])}(${quote(random.pick(columns))}).as("y"))`,
  (columns, random) => `d.join(o, ${quote(random.pick(columns))}, ${quote(random.pick(JOIN_TYPES))})`,
  (columns, random) => {
    const [key, operator] = [random.pick(columns), random.pick(["eq", "eqNullSafe", "lt"])];
    return `d.alias("a").join(d.alias("b"), F.col("a.${key}").${operator}(F.col("b.${key}")), ${quote(random.pick(JOIN_TYPES))}).select("${random.pick(["a", "a", "b"])}.*")`;
  },
  (columns, random) =>
    `d.${random.pick(["union", "intersect", "intersectAll", "except", "exceptAll"])}(d.filter(F.col(${quote(random.pick(columns))}).isNotNull()))`,
  () => "d.unionByName(o, true)",
  (columns, random) => {
    const call = random.pick([
      "F.rank()",
      "F.dense_rank()",
      "F.cume_dist()",
      `F.count(${quote(random.pick(columns))})`,
      `F.max(${quote(random.pick(columns))})`,
    ]);
    return `d.withColumn("y", ${call}.over(Window.partitionBy(${quote(random.pick(columns))}).orderBy(F.${random.pick(["asc", "desc"])}(${quote(random.pick(columns))}))))`;
  },
  (_, random) => `d.withColumn("x", F.${random.pick(["explode", "explode_outer"])}("ints"))`,
  (_, random) => `d.na.${random.pick(["drop()", 'drop("all")', "drop(3)", "fill(0)", 'fill("")', "fill(true)"])}`,
];

export function randomChainStart(random) {
  return {
    table: randomTable(KEYS, 7, random),
    other: randomTable(random.some(KEYS, 3), 5, random).replace("t(n,", "t(m,"),
  };
}

export function randomStep(columns, random) {
  return random.pick(STEPS)(columns, random);
}
