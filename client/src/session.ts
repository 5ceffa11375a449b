import type { Int64, LocalRelation, StructType } from "../../schema/index.js";
import { RuntimeConfig } from "./config.js";
import { Connection } from "./connection/connection.js";
import type { ActionOptions, ConnectOptions } from "./connection/options.js";
import { encodeRows } from "../../schema/values/encode.js";
import { inferRowShape, isRecord } from "../../schema/values/infer.js";
import { fromDataType, type Shape } from "../../schema/values/shape.js";
import { type DataFrame, Dataset, type InferredDataset } from "./dataset/dataset.js";
import { Encoder, shapeOf } from "./encoders.js";
import { clientError, describeValue, invalidArgument } from "./errors.js";
import { planNode } from "./plan.js";
import { DataFrameReader } from "./reader.js";
import { requireQuery, type SqlParams, toWireParams } from "./sql.js";
import type { Columns } from "./typing/rows.js";

/**
 * Opens a session on a Planwire server.
 *
 * @example
 * const spark = await connect("http://127.0.0.1:7700", { token });
 */
export async function connect(url: string, options: ConnectOptions): Promise<SparkSession> {
  if (typeof (options as Partial<ConnectOptions> | undefined)?.token !== "string") {
    throw clientError("UNAUTHENTICATED", "connect needs a token: connect(url, { token }).");
  }
  checkChoice("int64", options.int64, ["number", "bigint"]);
  checkChoice("decimal", options.decimal, ["number", "string"]);
  return new SparkSession(await Connection.open(url, options));
}

/** The entry point: makes Datasets, and holds the connection that runs them. */
export class SparkSession {
  /** The session's settings. */
  readonly conf: RuntimeConfig;

  /** @internal */
  readonly connection: Connection;

  /** @internal */
  constructor(connection: Connection) {
    this.connection = connection;
    this.conf = new RuntimeConfig(connection);
  }

  /** A new reader of files. */
  get read(): DataFrameReader {
    return new DataFrameReader(this);
  }

  /**
   * A query in Spark SQL. Like any Dataset, it runs at its first action. Values for `?` or `:name` go in `params`.
   *
   * @example
   * spark.sql("SELECT * FROM flights WHERE origin = :airport", { airport: "JFK" });
   */
  sql(text: string, params?: SqlParams): DataFrame {
    requireQuery(text);
    return new Dataset(this, planNode({ kind: "sql", text, params: toWireParams(params) }));
  }

  /** Runs SQL that changes something: `CREATE TEMP VIEW`, `DROP VIEW` or `SET`. */
  async execute(text: string, params?: SqlParams): Promise<void> {
    await this.connection.ask({ type: "statement", text, params: toWireParams(params) }, "done");
  }

  /** The rows of a view. */
  table(name: string): DataFrame {
    return new Dataset(this, planNode({ kind: "table", name }));
  }

  /** The numbers from `start`, or 0, up to but without `end`, in a long column called `id`. */
  range(end: number | bigint): Dataset<{ id: number }>;
  range(
    start: number | bigint,
    end: number | bigint,
    step?: number | bigint,
    partitions?: number,
  ): Dataset<{ id: number }>;
  range(
    first: number | bigint,
    second?: number | bigint,
    step: number | bigint = 1,
    partitions?: number,
  ): InferredDataset {
    const [start, end] = second === undefined ? [0, first] : [first, second];
    const bounds = { start: toInt64(start), end: toInt64(end), step: toInt64(step) };
    return new Dataset(this, planNode({ kind: "range", ...bounds, partitions }));
  }

  /**
   * Makes a Dataset of rows from local objects or arrays. The schema is an encoder, a DDL string or a list of column
   * names. Without types, whole numbers become longs, other numbers doubles, and every column is nullable.
   *
   * @example
   * spark.createDataFrame([{ name: "Ada", born: 1815 }]);
   * spark.createDataFrame([["Ada", 1815]], "name STRING, born INT");
   */
  createDataFrame<T, Input>(
    rows: Iterable<NoInfer<Input> | readonly unknown[]>,
    schema: Encoder<T, Input>,
  ): Dataset<Columns<T>>;
  createDataFrame(rows: Iterable<unknown>, schema?: string | StructType | readonly string[]): DataFrame;
  createDataFrame(
    rows: Iterable<unknown>,
    schema?: Encoder | string | StructType | readonly string[],
  ): Dataset<unknown> {
    const list = toList(rows);
    if (typeof schema === "string") {
      // Only the server parses SQL, so these rows wait for the first action.
      let encoded: Promise<LocalRelation> | undefined;
      return new Dataset(
        this,
        planNode(() => (encoded ??= this.encodeWithDdl(list, schema))),
      );
    }
    if (Array.isArray(schema)) return this.createDataFrame(list).toDF(schema);
    return new Dataset(this, planNode(encodeRows(list, rowShape(list, schema as Encoder | StructType | undefined))));
  }

  /**
   * Makes a Dataset of local values, which collect as they were given. A tuple lives in the columns `_1`, `_2`…, and
   * any other value that is not an object in the column `value`.
   *
   * @example
   * spark.createDataset(["a", "b"], t.string);
   */
  createDataset<T, Input>(values: Iterable<NoInfer<Input>>, encoder: Encoder<T, Input>): Dataset<T>;
  createDataset<T extends readonly [unknown, ...unknown[]]>(values: Iterable<T>): Dataset<T>;
  createDataset<T>(values: Iterable<T>): Dataset<T>;
  createDataset(values: Iterable<unknown>, encoder?: Encoder): InferredDataset {
    const list = toList(values);
    const element = encoder === undefined ? inferRowShape(list) : shapeOf(encoder);
    return new Dataset(this, planNode(encodeRows(list, element)), element);
  }

  /** Writes a file into the tenant's folder on the server, replacing any of that name. */
  async upload(path: string, bytes: Uint8Array | string, options?: Pick<ActionOptions, "signal">): Promise<void> {
    const content = typeof bytes === "string" ? new TextEncoder().encode(bytes) : bytes;
    await this.connection.ask({ type: "upload", path, bytes: content }, "done", options);
  }

  /** Ends the session and cancels what it is running. */
  stop(): Promise<void> {
    return this.connection.close();
  }

  /** @internal */
  async encodeWithDdl(rows: readonly unknown[], ddl: string): Promise<LocalRelation> {
    const { schema } = await this.connection.ask({ type: "parseSchema", text: ddl }, "schema");
    const isPlain = schema.fields.length === 1 && !rows.some((row) => Array.isArray(row) || isRecord(row));
    return encodeRows(isPlain ? rows.map((value) => [value]) : rows, rowShape(rows, schema));
  }
}

function rowShape(rows: readonly unknown[], schema: Encoder | StructType | undefined): Shape {
  if (schema === undefined) return inferRowShape(rows);
  if (schema instanceof Encoder) return schema.shape;
  if ((schema as Partial<StructType> | null)?.type === "struct") return fromDataType(schema, false);
  throw invalidArgument(`A schema is an encoder, a DDL string or a list of names, and not ${describeValue(schema)}.`);
}

function toList(rows: unknown): unknown[] {
  if (typeof rows === "object" && rows !== null && Symbol.iterator in rows) return [...(rows as Iterable<unknown>)];
  throw invalidArgument(`Local data is an array of rows, and not ${describeValue(rows)}.`);
}

function toInt64(value: number | bigint): Int64 {
  if (typeof value === "bigint" ? BigInt.asIntN(64, value) === value : Number.isSafeInteger(value))
    return String(value);
  throw invalidArgument(
    `range takes whole numbers within ±2^53 or bigints of 64 bits, and got ${describeValue(value)}.`,
  );
}

function checkChoice(option: string, value: string | undefined, choices: readonly string[]): void {
  if (value === undefined || choices.includes(value)) return;
  throw invalidArgument(`The option ${option} must be "${choices.join('" or "')}", but is ${describeValue(value)}.`);
}
