import type { Cast, DataType, Expression, SortKey } from "../../schema/index.js";
import { brand } from "./brand.js";
import { toLiteral } from "./data/literal.js";
import { type Shape, toDataType } from "../../schema/values/shape.js";
import { Encoder } from "./encoders.js";
import { invalidArgument } from "./errors.js";
import type {
  ColumnTypes,
  ItemOf,
  NonNullIn,
  NullIn,
  Operand,
  RefsOfOperand,
  SumOf,
  ValueOfOperand,
} from "./typing/columns.js";
import type { Row } from "./typing/rows.js";
import type { WindowSpec } from "./window.js";

/** The result of an operator that gives NULL when either side is NULL. */
type Binary<Result, Value, Refs extends string, Other> = Column<
  Result | NullIn<Value> | NullIn<ValueOfOperand<Other>>,
  string,
  Refs | RefsOfOperand<Other>
>;

type Sum<Value, Other> = SumOf<NonNullIn<Value> | NonNullIn<ValueOfOperand<Other>>>;

type Comparison<Value, Refs extends string> = <Other extends Operand>(
  other: Other,
) => Binary<boolean, Value, Refs, Other>;

/** A type in SQL, or in the JSON form that `schema()` gives. */
type TypeName = string | Exclude<DataType, string>;

type SortOrder = Omit<SortKey, "child">;

/**
 * An expression over a Dataset's columns. Make one with `F.col`, `F.lit`, `ds.col` or any function in `F`.
 * In the operators here, a string is a constant and not a column's name.
 *
 * The type parameters let a typed Dataset check and follow the expression: its value, its name in a result, and the
 * column names that it refers to. A plain `Column` is accepted everywhere.
 */
export class Column<Value = unknown, Name extends string = string, Refs extends string = string> {
  static {
    brand(this, "Column");
    const aliases = { equalTo: "eq", notEqual: "neq", geq: "gte", leq: "lte", alias: "as", name: "as" } as const;
    for (const [alias, method] of Object.entries(aliases)) {
      Object.defineProperty(this.prototype, alias, Object.getOwnPropertyDescriptor(this.prototype, method)!);
    }
  }

  /** For the compiler only. */
  declare readonly "~types": ColumnTypes<Value, Name, Refs>;

  /** @internal */
  readonly expression: Expression;

  /** @internal */
  readonly sortOrder: SortOrder | undefined;

  /** @internal */
  constructor(expression: Expression, sortOrder?: SortOrder) {
    this.expression = expression;
    this.sortOrder = sortOrder;
  }

  /** Names the column in the result. */
  as<NewName extends string>(name: NewName): Column<Value, NewName, Refs>;
  /** Names the columns of a generator, such as `F.posexplode`. */
  as(...names: [readonly string[]] | [string, string, ...string[]]): Column<unknown, string, Refs>;
  /** Gives the column an encoder, for a `select` of tuples. */
  as<To>(encoder: Encoder<To, unknown>): TypedColumn<To, Name, Refs>;
  as(...names: (string | readonly string[] | Encoder)[]): Column {
    const [name] = names;
    const child = toOperand(this);
    if (name instanceof Encoder) return new TypedColumn(child, name.shape);
    const isOne = typeof name === "string" && names.length === 1;
    return new Column(
      isOne ? { kind: "alias", child, name } : { kind: "multiAlias", child, names: names.flat() as string[] },
    );
  }

  /** The same as {@link as}. */
  declare readonly alias: {
    <NewName extends string>(name: NewName): Column<Value, NewName, Refs>;
    (...names: [string, string, ...string[]]): Column<unknown, string, Refs>;
  };

  /** The same as {@link as}. */
  declare readonly name: <NewName extends string>(name: NewName) => Column<Value, NewName, Refs>;

  /** Converts to a type, given as an encoder or in SQL (`"decimal(10,2)"`). A value that does not fit is an error. */
  cast<To>(to: Encoder<To, unknown>): Column<NonNullable<To> | NullIn<Value>, Name, Refs>;
  cast(to: TypeName): Column<unknown, Name, Refs>;
  cast(to: Encoder | TypeName): Column {
    return new Column({ kind: "cast", child: toOperand(this), to: toCastTarget(to) });
  }

  /** Like {@link cast}, but gives NULL for a value that does not fit. */
  try_cast<To>(to: Encoder<To, unknown>): Column<To | null, Name, Refs>;
  try_cast(to: TypeName): Column<unknown, Name, Refs>;
  try_cast(to: Encoder | TypeName): Column {
    return new Column({ kind: "cast", child: toOperand(this), to: toCastTarget(to), try: true });
  }

  /** `=`, which is NULL if either side is. */
  eq<Other extends Operand>(other: Other): Binary<boolean, Value, Refs, Other> {
    return operator("=", this, other);
  }

  /** `!=`, which is NULL if either side is. */
  neq<Other extends Operand>(other: Other): Binary<boolean, Value, Refs, Other> {
    return operator("not", this.eq(other));
  }

  /** `<=>`: like {@link eq}, but NULL equals NULL and the result is never NULL. */
  eqNullSafe<Other extends Operand>(other: Other): Column<boolean, string, Refs | RefsOfOperand<Other>> {
    return operator("<=>", this, other);
  }

  /** `>` */
  gt<Other extends Operand>(other: Other): Binary<boolean, Value, Refs, Other> {
    return operator(">", this, other);
  }

  /** `>=` */
  gte<Other extends Operand>(other: Other): Binary<boolean, Value, Refs, Other> {
    return operator(">=", this, other);
  }

  /** `<` */
  lt<Other extends Operand>(other: Other): Binary<boolean, Value, Refs, Other> {
    return operator("<", this, other);
  }

  /** `<=` */
  lte<Other extends Operand>(other: Other): Binary<boolean, Value, Refs, Other> {
    return operator("<=", this, other);
  }

  /** The same as {@link eq}. */
  declare readonly equalTo: Comparison<Value, Refs>;

  /** The same as {@link neq}. */
  declare readonly notEqual: Comparison<Value, Refs>;

  /** The same as {@link gte}. */
  declare readonly geq: Comparison<Value, Refs>;

  /** The same as {@link lte}. */
  declare readonly leq: Comparison<Value, Refs>;

  /** Whether the value lies from `lower` to `upper`, both included. */
  between<Lower extends Operand, Upper extends Operand>(
    lower: Lower,
    upper: Upper,
  ): Binary<boolean, Value, Refs, Lower | Upper> {
    return operator("and", this.gte(lower), this.lte(upper));
  }

  /** Whether the value is one of these, given one by one or as an array. */
  isin<Others extends Operand[]>(
    ...others: Others
  ): Binary<boolean, Value, Refs, Others extends [readonly (infer Each)[]] ? Each : Others[number]> {
    return callColumn("in", [this, ...(others.length === 1 ? others.flat() : others)].map(toOperand));
  }

  /** Whether the value is NULL. */
  isNull(): Column<boolean, string, Refs> {
    return operator("isnull", this);
  }

  /** Whether the value is not NULL. */
  isNotNull(): Column<boolean, string, Refs> {
    return operator("isnotnull", this);
  }

  /** `AND`, in SQL's three-valued logic. */
  and<Other extends Operand>(other: Other): Binary<boolean, Value, Refs, Other> {
    return operator("and", this, other);
  }

  /** `OR`, in SQL's three-valued logic. */
  or<Other extends Operand>(other: Other): Binary<boolean, Value, Refs, Other> {
    return operator("or", this, other);
  }

  /** `NOT`, which leaves NULL as it is. */
  not(): Column<boolean | NullIn<Value>, string, Refs> {
    return operator("not", this);
  }

  /** `+`. Integer overflow is an error. */
  plus<Other extends Operand>(other: Other): Binary<Sum<Value, Other>, Value, Refs, Other> {
    return operator("+", this, other);
  }

  /** `-`. Integer overflow is an error. */
  minus<Other extends Operand>(other: Other): Binary<Sum<Value, Other>, Value, Refs, Other> {
    return operator("-", this, other);
  }

  /** `*`. Integer overflow is an error. */
  multiply<Other extends Operand>(other: Other): Binary<number, Value, Refs, Other> {
    return operator("*", this, other);
  }

  /** `/`. Integers give a double, and dividing by zero is an error. */
  divide<Other extends Operand>(other: Other): Binary<number, Value, Refs, Other> {
    return operator("/", this, other);
  }

  /** `%`. The result has the sign of this column. */
  mod<Other extends Operand>(other: Other): Binary<number, Value, Refs, Other> {
    return operator("%", this, other);
  }

  /** `&` */
  bitwiseAND<Other extends Operand>(other: Other): Binary<number, Value, Refs, Other> {
    return operator("&", this, other);
  }

  /** `|` */
  bitwiseOR<Other extends Operand>(other: Other): Binary<number, Value, Refs, Other> {
    return operator("|", this, other);
  }

  /** `^` */
  bitwiseXOR<Other extends Operand>(other: Other): Binary<number, Value, Refs, Other> {
    return operator("^", this, other);
  }

  /** SQL's LIKE, where `%` stands for any text and `_` for one character. */
  like<Other extends Operand>(other: Other): Binary<boolean, Value, Refs, Other> {
    return operator("like", this, other);
  }

  /** LIKE, in any letter case. */
  ilike<Other extends Operand>(other: Other): Binary<boolean, Value, Refs, Other> {
    return operator("ilike", this, other);
  }

  /** Whether a Java regular expression matches anywhere in the text. */
  rlike<Other extends Operand>(other: Other): Binary<boolean, Value, Refs, Other> {
    return operator("rlike", this, other);
  }

  /** Whether the text has this in it. */
  contains<Other extends Operand>(other: Other): Binary<boolean, Value, Refs, Other> {
    return operator("contains", this, other);
  }

  /** Whether the text starts with this. */
  startsWith<Other extends Operand>(other: Other): Binary<boolean, Value, Refs, Other> {
    return operator("startswith", this, other);
  }

  /** Whether the text ends with this. */
  endsWith<Other extends Operand>(other: Other): Binary<boolean, Value, Refs, Other> {
    return operator("endswith", this, other);
  }

  /** `length` characters of the text, from the position `start`, which counts from 1. */
  substr<Start extends Operand, Length extends Operand>(
    start: Start,
    length: Length,
  ): Binary<NonNullIn<Value>, Value, Refs, Start | Length> {
    return operator("substr", this, start, length);
  }

  /** Whether the value is NaN. */
  isNaN(): Column<boolean, string, Refs> {
    return operator("isnan", this);
  }

  /** Computes an aggregate or a window function over the rows around each row, by default over all rows. */
  over<WindowRefs extends string = never>(window?: WindowSpec<WindowRefs>): Column<Value, string, Refs | WindowRefs> {
    return new Column({ kind: "window", child: toOperand(this), partitionBy: [], orderBy: [], ...window?.clauses });
  }

  /** The struct with a field added or replaced. Dots in the name reach into nested structs. */
  withField<Other extends Operand>(
    name: string,
    value: Other,
  ): Column<Row | NullIn<Value>, string, Refs | RefsOfOperand<Other>> {
    return new Column({ kind: "updateField", child: toOperand(this), name, value: toOperand(value) });
  }

  /** The struct without these fields. */
  dropFields(...names: string[]): Column<Row | NullIn<Value>, string, Refs> {
    return new Column(
      names.reduce((child, name): Expression => ({ kind: "updateField", child, name }), toOperand(this)),
    );
  }

  /** A struct's field. */
  getField<Field extends string>(name: Field): Column<ItemOf<NonNullIn<Value>, Field> | NullIn<Value>, string, Refs> {
    return new Column({ kind: "extract", child: toOperand(this), key: toLiteral(name) });
  }

  /** An array's element, counted from 0, or a map's value. */
  getItem<Key extends Operand>(key: Key): Binary<ItemOf<NonNullIn<Value>, Key>, Value, Refs, Key> {
    return new Column({ kind: "extract", child: toOperand(this), key: toOperand(key) });
  }

  /** For `orderBy`: ascending, with NULLs first. */
  asc(): Column<Value, Name, Refs> {
    return new Column(this.expression, {});
  }

  /** For `orderBy`: ascending, with NULLs first. */
  asc_nulls_first(): Column<Value, Name, Refs> {
    return this.asc();
  }

  /** For `orderBy`: ascending, with NULLs last. */
  asc_nulls_last(): Column<Value, Name, Refs> {
    return new Column(this.expression, { nullsFirst: false });
  }

  /** For `orderBy`: descending, with NULLs last. */
  desc(): Column<Value, Name, Refs> {
    return new Column(this.expression, { descending: true });
  }

  /** For `orderBy`: descending, with NULLs first. */
  desc_nulls_first(): Column<Value, Name, Refs> {
    return new Column(this.expression, { descending: true, nullsFirst: true });
  }

  /** For `orderBy`: descending, with NULLs last. */
  desc_nulls_last(): Column<Value, Name, Refs> {
    return this.desc();
  }
}

/** A Column with an encoder. A `select` of only these gives tuples. */
export class TypedColumn<Value = unknown, Name extends string = string, Refs extends string = string> extends Column<
  Value,
  Name,
  Refs
> {
  static {
    brand(this, "TypedColumn");
  }

  /** For the compiler only. */
  declare readonly "~encoded": { readonly value: Value };

  /** @internal */
  readonly shape: Shape;

  /** @internal */
  constructor(expression: Expression, shape: Shape) {
    super(expression);
    this.shape = shape;
  }
}

/** A Column whose type parameters the caller's signature supplies. @internal */
export type InferredColumn = Column<never, never, never>;

/** @internal */
export function callColumn(name: string, args: readonly Expression[], distinct?: boolean): InferredColumn {
  return new Column({ kind: "call", name, args, distinct });
}

function operator(name: string, ...operands: unknown[]): InferredColumn {
  return callColumn(name, operands.map(toOperand));
}

/** Reads an argument in which a string is a constant. @internal */
export function toOperand(value: unknown): Expression {
  if (!(value instanceof Column)) return toLiteral(value);
  if (value.sortOrder !== undefined) throw invalidArgument("asc() and desc() belong in a sort, as the last call.");
  return value.expression;
}

/** Reads an argument in which a string names a column. @internal */
export function toExpression(value: unknown): Expression {
  return typeof value === "string" ? columnReference(value) : toOperand(value);
}

/** @internal */
export function toSortKey(value: unknown): SortKey {
  return value instanceof Column ? { child: value.expression, ...value.sortOrder } : { child: toExpression(value) };
}

/** @internal */
export function columnReference(name: string, relation?: number): Expression {
  if (name === "*") return { kind: "star", relation };
  return name.endsWith(".*") ? { kind: "star", target: name.slice(0, -2) } : { kind: "column", name, relation };
}

function toCastTarget(to: Encoder | TypeName): Cast["to"] {
  if (to instanceof Encoder) return toDataType(to.shape);
  return typeof to === "string" ? { type: "ddl", text: to } : to;
}
