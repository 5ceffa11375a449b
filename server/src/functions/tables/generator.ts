// A generator's result is an array of structs. Each struct becomes a row, and its fields the columns.
import type { Expression } from "../../plan/expressions.js";
import { sqlTypeName } from "../../plan/type-names.js";
import {
  arrayOf,
  type ArrayType,
  type DataType,
  type Field,
  INT,
  type MapType,
  sameValues,
  structOf,
  type StructType,
} from "../../plan/types.js";
import { constantOf } from "../constants.js";
import {
  computed,
  type ComputedType,
  type FunctionDefinition,
  type FunctionTable,
  type Overload,
} from "../core/definition.js";
import { makeStruct, nativeCast } from "../core/duckdb-syntax.js";
import { mismatch } from "../core/mismatch.js";
import { any, array, constant, int, map, matching, rest } from "../core/parameters.js";

const POSITION: Field = { name: "pos", dataType: INT, nullable: false };

function rowsOf(typescript: string, fields: (args: readonly Expression[]) => readonly Field[]): ComputedType {
  return computed(typescript, (args) => arrayOf(structOf(fields(args)), false));
}

function exploding(withPosition: boolean): readonly Overload[] {
  const overload = (
    collection: typeof array,
    fields: (type: DataType) => Field[],
    items: (sql: string) => string,
    values: (item: string) => string[],
  ): Overload => ({
    params: { collection },
    returns: rowsOf(withPosition ? "unknown" : "ItemOf<$0, number> | null", ([value]) => [
      ...(withPosition ? [POSITION] : []),
      ...fields(value!.dataType),
    ]),
    sql([value], context) {
      const [item, index] = [context.variable(INT), context.variable(INT)];
      const row = makeStruct([...(withPosition ? [nativeCast(`${index} - 1`, INT)] : []), ...values(`${item}`)]);
      return `list_transform(${items(`${value}`)}, lambda ${item}, ${index}: ${row})`;
    },
  });
  const elementField = (type: DataType): Field[] => {
    const { element, containsNull } = type as ArrayType;
    return [{ name: "col", dataType: element, nullable: containsNull }];
  };
  const entryFields = (type: DataType): Field[] => {
    const { key, value, valueContainsNull } = type as MapType;
    return [
      { name: "key", dataType: key, nullable: false },
      { name: "value", dataType: value, nullable: valueContainsNull },
    ];
  };
  return [
    overload({ ...array, expects: "an array or a map" }, elementField, String, (item) => [item]),
    overload(
      map,
      entryFields,
      (sql) => `map_entries(${sql})`,
      (entry) => [`${entry}['key']`, `${entry}['value']`],
    ),
  ];
}

const inlining: Overload = {
  params: { input: matching("an array of structs", (type) => type.kind === "array" && type.element.kind === "struct") },
  returns: rowsOf("unknown", ([structs]) => {
    const { element, containsNull } = structs!.dataType as ArrayType;
    return (element as StructType).fields.map((field) => ({ ...field, nullable: field.nullable || containsNull }));
  }),
  sql: ([structs]) => `${structs}`,
};

function withOuterForm(name: string, doc: string, overloads: readonly Overload[]): Record<string, FunctionDefinition> {
  return {
    [name]: { doc, generator: "inner", overloads },
    [`${name}_outer`]: {
      doc: `Like ${name}, but gives a row of NULLs where that gives none.`,
      generator: "outer",
      overloads,
    },
  };
}

/** The type of each column of `stack`, whose values fill the rows one after the other. */
function stackColumns([rows, ...values]: readonly Expression[]): DataType[] {
  const count = Number(constantOf(rows!) ?? 1);
  if (count <= 0) throw mismatch("VALUE_OUT_OF_RANGE", "the number of rows must be 1 or more");
  const width = Math.ceil(values.length / count);
  return Array.from({ length: width }, (_, column) => {
    const types = values.filter((_value, index) => index % width === column).map((value) => value.dataType);
    const [first = types[0]!, ...others] = types.filter((type) => type.kind !== "void");
    const other = others.find((type) => !sameValues(type, first));
    if (other === undefined) return first;
    throw mismatch(
      "STACK_COLUMN_DIFF_TYPES",
      `column ${column} has both ${sqlTypeName(first)} and ${sqlTypeName(other)}`,
    );
  });
}

export const generators: FunctionTable = {
  ...withOuterForm("explode", "A row for each element of an array, or each entry of a map.", exploding(false)),
  ...withOuterForm("posexplode", "A row for each element or entry, with its position from 0.", exploding(true)),
  ...withOuterForm("inline", "A row for each struct of an array, with a column for each field.", [inlining]),
  stack: {
    doc: "So many rows, filled with the other arguments one row after the other.",
    generator: "inner",
    params: { rows: constant(int), values: rest(any, 1) },
    coerce(args) {
      const columns = stackColumns(args);
      return [INT, ...args.slice(1).map((_, index) => columns[index % columns.length]!)];
    },
    returns: rowsOf("unknown", (args) =>
      stackColumns(args).map((dataType, i) => ({ name: `col${i}`, dataType, nullable: true })),
    ),
    sql([rows, ...values], { type }) {
      const { fields } = (type as ArrayType).element as StructType;
      const row = (_: unknown, index: number): string =>
        makeStruct(
          fields.map((field, column) => values[index * fields.length + column] ?? nativeCast("NULL", field.dataType)),
        );
      return `[${Array.from({ length: rows.constant as number }, row).join(", ")}]`;
    },
  },
};
