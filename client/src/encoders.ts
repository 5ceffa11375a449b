import type { AtomicType, IntervalType } from "../../schema/index.js";
import { brand } from "./brand.js";
import { type Shape, tupleFields, type ValueOptions } from "../../schema/values/shape.js";
import { describeValue, invalidArgument } from "./errors.js";
import { shapeOfStandard, type StandardSchema, type Stored } from "./standard-schema.js";
import type { Simplify } from "./typing/rows.js";

/**
 * A SQL type together with its TypeScript type. Make one with {@link t}.
 * `Input` is what local data may hold, which can be more than results do: a long may be given as a `bigint`.
 */
export class Encoder<out Value = unknown, out Input = Value> {
  static {
    brand(this, "Encoder");
  }

  /** For the compiler only. */
  declare readonly "~encodes": { readonly value: Value; readonly input: Input };

  /** @internal */
  readonly shape: Shape;

  /** @internal */
  constructor(shape: Shape) {
    this.shape = shape;
  }

  /** The same type, allowing NULL. */
  nullable(): Encoder<Value | null, Input | null | undefined> {
    return new Encoder({ ...this.shape, nullable: true });
  }
}

/**
 * An encoder, or a Standard Schema with JSON Schema output, such as one of Zod 4. Its optional fields come back as
 * `null`, so the type of elements is {@link Infer} of it rather than `Value`.
 */
export type Schema<Value = unknown> = Encoder<Value, unknown> | StandardSchema<Value>;

/** The TypeScript type that a schema stands for: `type Flight = Infer<typeof Flight>`. */
export type Infer<S extends Schema> = S extends Encoder
  ? S["~encodes"]["value"]
  : S extends StandardSchema<infer Output>
    ? Stored<Output>
    : never;

/** What local data, or a function's result, may hold for a schema. */
export type InputOf<S extends Schema> = S extends Encoder
  ? S["~encodes"]["input"]
  : S extends StandardSchema<infer Output>
    ? Output | Stored<Output>
    : never;

type StructInput<Fields extends Record<string, Encoder>> = Simplify<
  { [Name in keyof Fields as undefined extends InputOf<Fields[Name]> ? never : Name]: InputOf<Fields[Name]> } & {
    [Name in keyof Fields]?: InputOf<Fields[Name]>;
  }
>;

type FieldsOf<Type> = Type extends `interval ${infer Fields}` ? Fields : never;

const INTERVAL_FIELDS: RegExp =
  /^(year|month|day|hour|minute|second|year to month|day to hour|(day|hour) to minute|(day|hour|minute) to second)$/;

/** @internal */
export function isSchema(value: unknown): value is Schema {
  return value instanceof Encoder || "~standard" in Object(value);
}

/** @internal Takes the session's options, without which a schema cannot have a bigint. */
export function shapeOf(schema: unknown, options: ValueOptions = {}): Shape {
  if (!isSchema(schema))
    throw invalidArgument(`Expected an encoder such as t.string, and got ${describeValue(schema)}.`);
  return schema instanceof Encoder ? schema.shape : shapeOfStandard(schema, options);
}

function atom<Value, Input = Value>(type: AtomicType): Encoder<Value, Input> {
  return new Encoder({ kind: "atom", type, nullable: false });
}

/**
 * Encoders. None allows NULL until you call `.nullable()` on it.
 *
 * @example
 * const Flight = t.struct({ origin: t.string, delay: t.long.nullable() });
 * const flights = spark.read.parquet("flights.parquet").as(Flight);
 */
export const t = {
  boolean: atom<boolean>("boolean"),
  byte: atom<number>("byte"),
  short: atom<number>("short"),
  int: atom<number>("integer"),
  long: atom<number, number | bigint>("long"),
  float: atom<number>("float"),
  double: atom<number>("double"),
  string: atom<string>("string"),
  binary: atom<Uint8Array>("binary"),
  /** A day, as `"2024-03-05"`. */
  date: atom<string>("date"),
  /** An instant, as a `Date`. */
  timestamp: atom<Date>("timestamp"),
  /** A date and time with no zone, as `"2024-03-05T08:30:00"`. */
  timestamp_ntz: atom<string>("timestamp_ntz"),

  /** An exact number of `precision` digits, `scale` of them after the point. Local data may give it as text. */
  decimal(precision: number = 10, scale: number = 0): Encoder<number, number | bigint | string> {
    const areWhole = Number.isInteger(precision) && Number.isInteger(scale);
    if (!areWhole || precision < 1 || precision > 38 || scale < 0 || scale > precision) {
      throw invalidArgument(`decimal(${precision},${scale}) needs 1 to 38 digits, and a scale of 0 to that number.`);
    }
    return atom(`decimal(${precision},${scale})`);
  },

  /**
   * An interval, as an ISO 8601 duration: `"P1Y2M"` for `"year to month"`, or `"PT36H0.5S"` for `"day to second"`.
   * Without `fields` it is a calendar interval, which has months, days and a time.
   */
  interval(fields?: FieldsOf<IntervalType>): Encoder<string> {
    if (fields === undefined) return atom("interval");
    if (INTERVAL_FIELDS.test(fields)) return atom(`interval ${fields}`);
    throw invalidArgument(`Expected an interval's fields, such as "day to second", and got ${describeValue(fields)}.`);
  },

  array<Element extends Encoder>(element: Element): Encoder<Infer<Element>[], readonly InputOf<Element>[]> {
    return new Encoder({ kind: "array", element: shapeOf(element), nullable: false });
  },

  map<Key extends Encoder, Value extends Encoder>(
    key: Key,
    value: Value,
  ): Encoder<Map<Infer<Key>, Infer<Value>>, ReadonlyMap<InputOf<Key>, InputOf<Value>>> {
    if (shapeOf(key).nullable) throw invalidArgument("A map's keys cannot be nullable.");
    return new Encoder({ kind: "map", key: shapeOf(key), value: shapeOf(value), nullable: false });
  },

  struct<Fields extends Record<string, Encoder>>(
    fields: Fields,
  ): Encoder<Simplify<{ [Name in keyof Fields]: Infer<Fields[Name]> }>, StructInput<Fields>> {
    const shapes = Object.entries(fields).map(([name, encoder]) => ({ name, shape: shapeOf(encoder) }));
    return new Encoder({ kind: "struct", fields: shapes, nullable: false });
  },

  /** A struct with the fields `_1`, `_2`…, which is an array in JavaScript. */
  tuple<Elements extends Encoder[]>(
    ...elements: Elements
  ): Encoder<{ [I in keyof Elements]: Infer<Elements[I]> }, { readonly [I in keyof Elements]: InputOf<Elements[I]> }> {
    return new Encoder({
      kind: "tuple",
      fields: tupleFields(elements.map((element) => shapeOf(element))),
      nullable: false,
    });
  },
} as const;
