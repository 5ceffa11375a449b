// How the types of users' functions become the types of Datasets.
import type { StructType } from "../../../schema/index.js";
import type { Infer, InputOf, Schema } from "../encoders.js";
import type { Stored } from "../standard-schema.js";

/** An encoder, a Standard Schema, a type in SQL such as `"array<int>"`, or what `schema()` gives. */
export type ResultType = Schema | string | StructType;

/** Any value. Unlike `unknown`, it can be in a union. */
type Anything = NonNullable<unknown> | null | undefined;

/** What a function may return, given its `returns`. The `[]` has the compiler take `[a, b]` for a tuple. */
export type Fitting<Returns> = (Returns extends Schema ? InputOf<Returns> & Anything : Anything) | [];

/** How it comes back. */
export type Returned<Value, Returns> = Returns extends Schema ? Infer<Returns> : Stored<Counted<Value>>;

/** The result of `test ? 1 : 0` is there to be added up. */
type Counted<Value> = Value extends 0 | 1 ? number : Value;

/** What a function returns to give any number of results: an array, a generator… but not a string. */
export type Items<Item> = Iterable<Item> & object;

/** A value of `[x]` starts a list, which a reduction may join with others. */
export type Listed<Value> = Value extends [infer Item] ? Item[] : Value;

/** A type that is inferred from elsewhere. Nothing is a `[never]`, but it has the compiler take `[a, b]` for a tuple. */
export type Same<Value> = Value | [never];
