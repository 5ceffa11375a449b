import type { Checked, NameIn, RequireNames } from "./checks.js";
import type { AnyColumn } from "./columns.js";
import type { Columns, Row, Simplify } from "./rows.js";

type LeftOuter = "left" | "leftouter" | "left_outer" | "leftOuter";
type RightOuter = "right" | "rightouter" | "right_outer" | "rightOuter";
type FullOuter = "full" | "outer" | "fullouter" | "full_outer" | "fullOuter";
type LeftOnly = "semi" | "leftsemi" | "left_semi" | "leftSemi" | "anti" | "leftanti" | "left_anti" | "leftAnti";

/** The spellings that Spark accepts. */
export type JoinType = "inner" | "cross" | LeftOuter | RightOuter | FullOuter | LeftOnly;

type NullIf<How, Outer> = How extends Outer ? null : never;

type KeyValue<Left, Right, How> = How extends RightOuter ? Right : How extends FullOuter ? Left | Right : Left;

type JoinedColumns<L, R, How, Keys> = {
  [Key in keyof L]: Key extends Keys
    ? KeyValue<L[Key], R[Key & keyof R], How>
    : L[Key] | NullIf<How, RightOuter | FullOuter>;
} & {
  [Key in keyof R as Key extends Keys ? never : Key extends keyof L ? `${Key & string}_1` : Key]:
    R[Key] | NullIf<How, LeftOuter | FullOuter>;
};

/** The columns of both sides, as a join's condition sees them. */
type BothSides<Left, Right> = string extends keyof Columns<Left> | keyof Columns<Right>
  ? Row
  : Simplify<JoinedColumns<Columns<Left>, Columns<Right>, "inner", never>>;

/** The row of a join. `Keys` are the names that it joins by, which appear once. */
export type Joined<Left, Right, How, Keys> = [How] extends [LeftOnly]
  ? Simplify<Columns<Left>>
  : string extends keyof Columns<Left> | keyof Columns<Right> | Keys
    ? Row
    : Simplify<JoinedColumns<Columns<Left>, Columns<Right>, How, Keys>>;

/** A name, several names, a condition, or nothing. */
export type JoinOn<T> = NameIn<T> | readonly NameIn<T>[] | AnyColumn | undefined;

export type KeysOf<On> = On extends readonly (infer Name)[] ? Name : Extract<On, string>;

export type CheckedJoin<Left, Right, On> = On extends AnyColumn
  ? Checked<BothSides<Left, Right>, On>
  : RequireNames<Left, KeysOf<On>, RequireNames<Right, KeysOf<On>, On>>;

export type JoinedPair<Left, Right, How> = [
  Left | NullIf<How, RightOuter | FullOuter>,
  Right | NullIf<How, LeftOuter | FullOuter>,
];
