// Schemas of other libraries, such as Zod, as shapes. They are read through their JSON Schema, and never validate.
import type { AtomicType } from "../../schema/index.js";
import { type Shape, tupleFields, UNTYPED, type ValueOptions } from "../../schema/values/shape.js";
import { invalidArgument } from "./errors.js";

/** A schema that implements [Standard JSON Schema](https://standardschema.dev/json-schema), as those of Zod 4 do. */
export interface StandardSchema<Output = unknown> {
  readonly "~standard": {
    readonly vendor: string;
    readonly types?: { readonly output: Output } | undefined;
    readonly jsonSchema: {
      readonly output: (options: { target: string; libraryOptions?: Record<string, unknown> }) => object;
    };
  };
}

/** A schema's type as it comes back from a query. SQL has only NULL, so what is optional is there, and may be `null`. */
export type Stored<Value> = unknown extends Value
  ? Value
  : Value extends undefined
    ? null
    : Value extends string | number | bigint | boolean | Date | Uint8Array | ReadonlyMap<unknown, unknown> | null
      ? Value
      : Value extends readonly unknown[]
        ? { [Index in keyof Value]: Stored<Value[Index]> }
        : { [Key in keyof Required<Value>]: Stored<Value[Key]> };

interface JsonSchema {
  $ref?: string;
  type?: string | string[];
  nullable?: boolean;
  const?: unknown;
  enum?: unknown[];
  anyOf?: JsonSchema[];
  oneOf?: JsonSchema[];
  format?: string;
  minimum?: number;
  maximum?: number;
  properties?: Record<string, JsonSchema>;
  required?: string[];
  items?: JsonSchema | false;
  prefixItems?: JsonSchema[];
  minItems?: number;
}

interface ZodNode {
  readonly zodSchema: { readonly _zod: { readonly def: { type: string; values?: unknown[] }; optout?: string } };
  readonly jsonSchema: JsonSchema;
}

/** Has Zod describe what JSON lacks, such as a Date, where it would throw. */
const ZOD_OPTIONS = {
  unrepresentable: "any",
  override({ zodSchema: { _zod }, jsonSchema }: ZodNode): void {
    const { type, values } = _zod.def;
    if (/^(date|bigint|undefined|map|set|file|promise|transform)$/.test(type)) jsonSchema.type = type;
    if (values?.some((value) => typeof value === "bigint")) jsonSchema.type = "bigint";
    if (_zod.optout === "optional") jsonSchema.nullable = true;
    else delete jsonSchema.nullable;
  },
} as const;

/** Each type holds all values of those before it. */
const WIDENINGS: readonly AtomicType[][] = [
  ["integer", "long", "double"],
  ["date", "string"],
];

/** @internal */
export function shapeOfStandard(schema: StandardSchema, options: ValueOptions): Shape {
  const root = toJsonSchema(schema);
  const followed = new Set<string>();

  function convert(node: JsonSchema, path: string, isOptional: boolean = false): Shape {
    const shapes = alternativesOf(node, path);
    const [first = UNTYPED, ...others] = shapes.filter((shape) => shape.kind !== "atom" || shape.type !== "void");
    const nullable = isOptional || node.nullable === true || shapes.some((shape) => shape.nullable);
    return { ...others.reduce((a, b) => widerOf(a, b) ?? refuse(path, "a union of different types"), first), nullable };
  }

  function alternativesOf(node: JsonSchema, path: string): Shape[] {
    if (node.$ref !== undefined) return [follow(node.$ref, path)];
    const values = "const" in node ? [node.const] : node.enum;
    const types = node.type ?? values?.map((value) => (value === null ? "null" : typeof value));
    if (types !== undefined) return [types].flat().map((type) => convertType(type, node, path));
    return (node.anyOf ?? node.oneOf)?.map((member) => convert(member, path)) ?? refuse(path, "of no single type");
  }

  function follow(reference: string, path: string): Shape {
    if (followed.has(reference)) refuse(path, "recursive");
    const [document, ...steps] = reference.split("/").map((step) => step.replaceAll("~1", "/").replaceAll("~0", "~"));
    const target = steps.reduce<unknown>((node, step) => (node as Record<string, unknown> | undefined)?.[step], root);
    if (document !== "#" || !target) refuse(path, `the unknown reference ${reference}`);
    followed.add(reference);
    const shape = convert(target, path);
    followed.delete(reference);
    return shape;
  }

  function convertType(type: string, node: JsonSchema, path: string): Shape {
    const { properties, required, items, prefixItems, minItems = Infinity } = node;
    switch (type) {
      case "null":
      case "undefined":
        return UNTYPED;
      case "boolean":
        return atom("boolean");
      // A `date-time` stays text, since a timestamp would arrive as a Date.
      case "string":
        return atom(node.format === "date" ? "date" : "string");
      // Narrower bounds are a refinement, which must not refuse a column of longs.
      case "integer":
        return atom(node.minimum === -(2 ** 31) && node.maximum === 2 ** 31 - 1 ? "integer" : "long");
      case "number":
        return atom("double");
      case "date":
        return atom("timestamp");
      case "bigint":
        if (options.int64 === "bigint") return atom("long");
        throw invalidArgument(
          `${subjectAt(path)} is a bigint, but longs arrive as numbers. ` +
            `Make it an integer, or use it with as() in a session that has { int64: "bigint" }.`,
        );
      case "array": {
        if (!prefixItems) return { kind: "array", element: convert(items || {}, `${path}[]`), nullable: false };
        if (items) refuse(path, "a tuple with a rest");
        const shapes = prefixItems.map((item, index) => convert(item, `${path}[${index}]`, index >= minItems));
        return { kind: "tuple", fields: tupleFields(shapes), nullable: false };
      }
      case "object": {
        const fields = Object.entries(properties ?? refuse(path, "a record")).map(([name, field]) => ({
          name,
          shape: convert(field, path === "" ? name : `${path}.${name}`, !required?.includes(name)),
        }));
        return { kind: "struct", fields, nullable: false };
      }
      default:
        return refuse(path, `a ${type}`);
    }
  }

  return convert(root, "");
}

function toJsonSchema({ "~standard": { vendor, jsonSchema } }: StandardSchema): JsonSchema {
  if (typeof jsonSchema?.output !== "function") {
    throw invalidArgument(`This ${vendor} schema has no JSON Schema output. Use one that has, or an encoder from t.`);
  }
  try {
    return jsonSchema.output({ target: "draft-2020-12", libraryOptions: vendor === "zod" ? ZOD_OPTIONS : undefined });
  } catch (error) {
    throw invalidArgument(`This ${vendor} schema cannot be written as JSON Schema. ${String(error)}`);
  }
}

/** The shape that holds the values of both, whatever their own nullability. */
function widerOf(a: Shape, b: Shape): Shape | undefined {
  if (JSON.stringify(a) === JSON.stringify({ ...b, nullable: a.nullable })) return a;
  if (a.kind !== "atom" || b.kind !== "atom") return undefined;
  const order = WIDENINGS.find((types) => types.includes(a.type) && types.includes(b.type));
  return order && (order.indexOf(a.type) > order.indexOf(b.type) ? a : b);
}

function atom(type: AtomicType): Shape {
  return { kind: "atom", type, nullable: false };
}

function subjectAt(path: string): string {
  return path === "" ? "The schema" : `The schema's field \`${path}\``;
}

function refuse(path: string, what: string): never {
  throw invalidArgument(`${subjectAt(path)} is ${what}, so it has no SQL type. Change it, or use an encoder from t.`);
}
