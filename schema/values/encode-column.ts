// JavaScript values to columns. The client and the sandbox share this.
import type { Column } from "../columns.js";
import { grown, sealOffsets } from "./buffers.js";
import { type AtomContext, atomWriter, type ValueWriter } from "./encode-atoms.js";
import { isRecord } from "./infer.js";
import type { Shape } from "./shape.js";

export interface Mismatch {
  /** Empty for the value as a whole. */
  readonly path: string;
  /** Undefined for a field that the shape lacks. */
  readonly shape: Shape | undefined;
  /** Completes the sentence "the value must be…". */
  readonly expected: string;
  readonly value: unknown;
}

export interface EncodeContext extends AtomContext {
  /** Whether a struct must be an object that has no other fields. If not, an array will do too. */
  readonly isExact: boolean;
  reject(mismatch: Mismatch): never;
}

/** What is counted for an item of an array or a map. */
const ITEM_BYTES = 8;

/** Copies each value as it arrives, so the caller may change it afterwards. */
export class ColumnWriter {
  length: number = 0;
  private readonly nullRows: number[] = [];
  private readonly values: ValueWriter;
  private readonly fields: readonly ColumnWriter[] = [];

  constructor(
    private readonly shape: Shape,
    private readonly path: string,
    private readonly context: EncodeContext,
  ) {
    if ("fields" in shape) {
      this.fields = shape.fields.map((field) => new ColumnWriter(field.shape, pathTo(path, field.name), context));
      this.values = recordWriter(shape, this.fields, path, context);
    } else {
      this.values = shape.kind === "atom" ? atomWriter(shape.type, context) : collectionWriter(shape, path, context);
    }
  }

  append(value: unknown): void {
    if (value === null || value === undefined) {
      if (!this.shape.nullable) this.reject("a value, as it is not nullable", value);
      return this.appendNull();
    }
    if (!this.values.write(this.length, value)) this.reject(this.values.expects, value);
    this.length++;
  }

  /** Whatever the shape allows. */
  appendNull(): void {
    this.nullRows.push(this.length);
    this.skip();
  }

  /** The first `length` rows. By default that leaves out only one that was rejected halfway. */
  finish(length: number = this.length): Column {
    const nullRows = this.nullRows.filter((row) => row < length);
    const nullBitmap = new Uint8Array(nullRows.length > 0 ? Math.ceil(length / 8) : 0).fill(0xff);
    for (const row of nullRows) nullBitmap[row >> 3]! &= ~(1 << (row & 7));
    return { length, nullCount: nullRows.length, nullBitmap, children: [], ...this.values.finish(length) };
  }

  /** The fields of a NULL struct have no value, but are NULL only where they may be. */
  private skip(): void {
    this.length++;
    for (const field of this.fields) {
      if (field.shape.nullable) field.appendNull();
      else field.skip();
    }
  }

  private reject(expected: string, value: unknown): never {
    return this.context.reject({ path: this.path, shape: this.shape, expected, value });
  }
}

function pathTo(path: string, name: string): string {
  return path === "" ? name : `${path}.${name}`;
}

function recordWriter(
  shape: Extract<Shape, { fields: unknown }>,
  fields: readonly ColumnWriter[],
  path: string,
  context: EncodeContext,
): ValueWriter {
  const names = shape.fields.map((field) => field.name);
  const known = new Set(names);
  // A field called `constructor` or `toString` must not find what every object inherits.
  const mustBeOwn = names.map((name) => name in Object.prototype);
  const takesObject = shape.kind === "struct";
  const takesArray = !takesObject || !context.isExact;

  /** The usual object has just these fields, in this order, and V8 reads those quickest in a `for…in`. */
  function writeObject(object: Record<string, unknown>): void {
    let position = 0;
    let isUsual = true;
    for (const name in object) {
      if (name === names[position]) {
        fields[position++]!.append(object[name]);
      } else {
        isUsual = false;
        break;
      }
    }
    for (; position < names.length; position++) {
      const name = names[position]!;
      fields[position]!.append(mustBeOwn[position] && !Object.hasOwn(object, name) ? null : object[name]);
    }
    if (isUsual || !context.isExact) return;
    for (const [name, value] of Object.entries(object)) {
      if (!known.has(name) && value !== undefined)
        context.reject({ path: pathTo(path, name), shape: undefined, expected: "absent", value });
    }
  }

  const forms = [takesObject && "an object", takesArray && `an array of length ${names.length}`];
  return {
    expects: forms.filter(Boolean).join(", or "),
    write(_, value) {
      if (Array.isArray(value)) {
        if (!takesArray || value.length !== fields.length) return false;
        for (let position = 0; position < fields.length; position++) fields[position]!.append(value[position]);
      } else {
        if (!isRecord(value) || !(takesObject || names.every((name) => name in value))) return false;
        writeObject(value);
      }
      return true;
    },
    finish: (length) => ({ children: fields.map((field) => field.finish(length)) }),
  };
}

function collectionWriter(
  shape: Extract<Shape, { kind: "array" | "map" }>,
  path: string,
  context: EncodeContext,
): ValueWriter {
  const isMap = shape.kind === "map";
  const items = new ColumnWriter(isMap ? entryOf(shape.key, shape.value) : shape.element, `${path}[]`, context);
  let offsets = new Int32Array();
  return {
    expects: isMap ? "a Map" : "an array",
    write(index, value) {
      if (!(isMap ? value instanceof Map : Array.isArray(value))) return false;
      const start = items.length;
      for (const item of value as Iterable<unknown>) items.append(item);
      if (index + 1 >= offsets.length) offsets = grown(offsets, index + 2);
      offsets[index + 1] = items.length;
      context.bytes += (items.length - start) * ITEM_BYTES;
      return true;
    },
    finish(length) {
      const valueOffsets = sealOffsets(offsets, length);
      return { valueOffsets, children: [items.finish(valueOffsets[length])] };
    },
  };
}

function entryOf(key: Shape, value: Shape): Shape {
  const fields = [
    { name: "key", shape: { ...key, nullable: false } },
    { name: "value", shape: value },
  ];
  return { kind: "tuple", fields, nullable: false };
}
