// How the types of users' functions become the types of Datasets.
import type { StructType } from "../../../schema/index.js";
import type { Infer, InputOf, Schema } from "../encoders.js";
import type { Stored } from "../standard-schema.js";

/** An encoder, a Standard Schema, a type in SQL such as `"array<int>"`, or what `schema()` gives. */
export type ResultType = Schema | string | StructType;

/** Any value. The `[]` has the compiler take `[a, b]` for a tuple, as the server does. */
export type Storable = NonNullable<unknown> | null | undefined | [];

/** What a function may return, given its `returns`. */
export type Fitting<Value, Returns> = Value & (Returns extends Schema ? InputOf<Returns> : unknown);

/** How it comes back. */
export type Returned<Value, Returns> = Returns extends Schema ? Infer<Returns> : Stored<Value>;

/** What a function returns to give any number of results: an array, a generator… but not a string. */
export type Items<Item> = Iterable<Item> & object;
