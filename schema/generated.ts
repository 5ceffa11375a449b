// Written by `npm run generate`. Do not edit.

export interface paths {
  readonly "/v1/connect": {
    readonly parameters: {
      readonly query?: never;
      readonly header?: never;
      readonly path?: never;
      readonly cookie?: never;
    };
    /**
     * Open a session
     * @description Upgrades to a WebSocket. Each binary frame holds one msgpack map, with string keys and no extension types.
     *     The client speaks first, with `hello`, which carries the token. The session lasts as long as the socket.
     */
    readonly get: operations["connect"];
    readonly put?: never;
    readonly post?: never;
    readonly delete?: never;
    readonly options?: never;
    readonly head?: never;
    readonly patch?: never;
    readonly trace?: never;
  };
  readonly "/healthz": {
    readonly parameters: {
      readonly query?: never;
      readonly header?: never;
      readonly path?: never;
      readonly cookie?: never;
    };
    /** Check that the server is up */
    readonly get: operations["health"];
    readonly put?: never;
    readonly post?: never;
    readonly delete?: never;
    readonly options?: never;
    readonly head?: never;
    readonly patch?: never;
    readonly trace?: never;
  };
  readonly "/openapi.json": {
    readonly parameters: {
      readonly query?: never;
      readonly header?: never;
      readonly path?: never;
      readonly cookie?: never;
    };
    /** Get this document as one file */
    readonly get: operations["openapi"];
    readonly put?: never;
    readonly post?: never;
    readonly delete?: never;
    readonly options?: never;
    readonly head?: never;
    readonly patch?: never;
    readonly trace?: never;
  };
}
export type webhooks = Record<string, never>;
export interface components {
  schemas: {
    readonly ClientMessage:
      | components["schemas"]["Hello"]
      | components["schemas"]["Execute"]
      | components["schemas"]["Analyze"]
      | components["schemas"]["Explain"]
      | components["schemas"]["Show"]
      | components["schemas"]["ParseSchema"]
      | components["schemas"]["SetConfig"]
      | components["schemas"]["GetConfig"]
      | components["schemas"]["Upload"]
      | components["schemas"]["Credit"]
      | components["schemas"]["Cancel"];
    readonly ServerMessage:
      | components["schemas"]["Welcome"]
      | components["schemas"]["Data"]
      | components["schemas"]["Progress"]
      | components["schemas"]["Warning"]
      | components["schemas"]["Done"]
      | components["schemas"]["SchemaReply"]
      | components["schemas"]["TextReply"]
      | components["schemas"]["ErrorReply"];
    readonly Failure: {
      /** @description Spark's name for the error, where Spark has one. */
      readonly errorClass: string;
      readonly message: string;
      /** @description The `origin` of the node at fault. */
      readonly origin?: string;
    };
    /** @description The first message. Answered by `welcome`, or by `error` and a closed socket. */
    readonly Hello: {
      /** @constant */
      readonly type: "hello";
      readonly protocolVersion: number;
      readonly token: string;
    };
    /** @description Chosen by the client, and unique among the running operations of its session. */
    readonly OperationId: number;
    /**
     * @description Unique within a plan. A session that meets the same id again, with the same content and inputs, may reuse its
     *     analysis, which includes the files that a `read` listed. Use a new id to read afresh.
     */
    readonly NodeId: number;
    /** @description A 64-bit integer. Past ±2^53 it is sent as decimal digits. */
    readonly Int64: number | string;
    /** @description One `long` column, `id`, from `start` up to but without `end`. */
    readonly Range: {
      /** @constant */
      readonly kind: "range";
      readonly start: components["schemas"]["Int64"];
      readonly end: components["schemas"]["Int64"];
      readonly step: components["schemas"]["Int64"];
      readonly partitions?: number;
    };
    readonly AtomicType:
      | (
          | "void"
          | "boolean"
          | "byte"
          | "short"
          | "integer"
          | "long"
          | "float"
          | "double"
          | "string"
          | "binary"
          | "date"
          | "timestamp"
          | "timestamp_ntz"
        )
      | `decimal(${number},${number})`;
    /** @description A data type, in the JSON form that Spark uses. */
    readonly DataType:
      | components["schemas"]["AtomicType"]
      | components["schemas"]["ArrayType"]
      | components["schemas"]["MapType"]
      | components["schemas"]["StructType"];
    readonly ArrayType: {
      /** @constant */
      readonly type: "array";
      readonly elementType: components["schemas"]["DataType"];
      readonly containsNull: boolean;
    };
    readonly MapType: {
      /** @constant */
      readonly type: "map";
      readonly keyType: components["schemas"]["DataType"];
      readonly valueType: components["schemas"]["DataType"];
      readonly valueContainsNull: boolean;
    };
    readonly StructType: {
      /** @constant */
      readonly type: "struct";
      readonly fields: readonly components["schemas"]["StructField"][];
    };
    readonly StructField: {
      readonly name: string;
      readonly type: components["schemas"]["DataType"];
      readonly nullable: boolean;
    };
    /** @description A msgpack `bin` value. */
    readonly Bytes: Uint8Array;
    /** @description Rows that the client supplies. */
    readonly LocalRelation: {
      /** @constant */
      readonly kind: "local";
      readonly schema: components["schemas"]["StructType"];
      /** @description An Arrow IPC stream whose columns have the Arrow types of `schema`, by position. */
      readonly arrow: components["schemas"]["Bytes"];
    };
    /** @description A type as text, which the server parses. `array<int>` is a type and `a INT, b STRING` is a struct. */
    readonly DdlType: {
      /** @constant */
      readonly type: "ddl";
      readonly text: string;
    };
    /** @description Files in the tenant's folder. */
    readonly Read: {
      /** @constant */
      readonly kind: "read";
      readonly format: string;
      readonly paths: readonly string[];
      readonly options?: {
        readonly [key: string]: string;
      };
      readonly schema?: components["schemas"]["StructType"] | components["schemas"]["DdlType"];
    };
    /**
     * @description A constant. Any value but a binary one may be given as text: `"9007199254740993"`, `"1.50"`, `"NaN"`, `"-0.0"`,
     *     `"2024-03-05"`, `"2024-03-05T08:30:00.000001Z"`. Decimals, dates and timestamps always are.
     *     Arrays, maps and structs are built by calling `array`, `map` and `named_struct`.
     */
    readonly Literal: {
      /** @constant */
      readonly kind: "literal";
      readonly dataType: components["schemas"]["AtomicType"];
      readonly value: (null | boolean | number | string) | components["schemas"]["Bytes"];
    };
    readonly ColumnReference: {
      /** @constant */
      readonly kind: "column";
      /** @description Dots separate a qualifier, a column and its fields. Backticks quote a part: `` t.`a.b` ``. */
      readonly name: string;
      /** @description Look the name up in this node's output. It tells the sides of a self-join apart. */
      readonly relation?: components["schemas"]["NodeId"];
    };
    /** @description Every column, or every column of one relation, or every field of one struct. */
    readonly Star: {
      /** @constant */
      readonly kind: "star";
      /** @description A qualifier or a struct, written as a column's name is. */
      readonly target?: string;
      readonly relation?: components["schemas"]["NodeId"];
    };
    readonly Expressions: readonly components["schemas"]["Expression"][];
    /** @description A function or an operator, by its name in Spark SQL (`upper`, `sum`, `+`, `<=`, `and`). */
    readonly Call: {
      /** @constant */
      readonly kind: "call";
      readonly name: string;
      readonly args: components["schemas"]["Expressions"];
      /** @description Aggregate over distinct arguments only. */
      readonly distinct?: boolean;
    };
    readonly Expression:
      | components["schemas"]["Literal"]
      | components["schemas"]["ColumnReference"]
      | components["schemas"]["Star"]
      | components["schemas"]["Call"]
      | components["schemas"]["Alias"]
      | components["schemas"]["Cast"]
      | components["schemas"]["Extract"];
    readonly Alias: {
      /** @constant */
      readonly kind: "alias";
      readonly child: components["schemas"]["Expression"];
      readonly name: string;
    };
    readonly Cast: {
      /** @constant */
      readonly kind: "cast";
      readonly child: components["schemas"]["Expression"];
      readonly to: components["schemas"]["DataType"] | components["schemas"]["DdlType"];
      /** @description Give NULL where the cast would fail. */
      readonly try?: boolean;
    };
    /** @description A struct's field, an array's element (from 0) or a map's value. */
    readonly Extract: {
      /** @constant */
      readonly kind: "extract";
      readonly child: components["schemas"]["Expression"];
      readonly key: components["schemas"]["Expression"];
    };
    readonly Project: {
      /** @constant */
      readonly kind: "project";
      readonly input: components["schemas"]["NodeId"];
      readonly columns: components["schemas"]["Expressions"];
    };
    /** @description Replaces the columns of these names in place, and appends the others. */
    readonly WithColumns: {
      /** @constant */
      readonly kind: "withColumns";
      readonly input: components["schemas"]["NodeId"];
      readonly columns: readonly components["schemas"]["Alias"][];
    };
    /** @description Applies the renames in order. A name that no column has is ignored. */
    readonly RenameColumns: {
      /** @constant */
      readonly kind: "renameColumns";
      readonly input: components["schemas"]["NodeId"];
      readonly renames: readonly {
        readonly from: string;
        readonly to: string;
      }[];
    };
    /** @description Renames every column, by position. */
    readonly ToDF: {
      /** @constant */
      readonly kind: "toDF";
      readonly input: components["schemas"]["NodeId"];
      readonly names: readonly string[];
    };
    /** @description Removes columns, by exact name or by reference. One that is not there is ignored. */
    readonly Drop: {
      /** @constant */
      readonly kind: "drop";
      readonly input: components["schemas"]["NodeId"];
      readonly names?: readonly string[];
      readonly columns?: components["schemas"]["Expressions"];
    };
    /** @description Gives the input's columns a qualifier. */
    readonly SubqueryAlias: {
      /** @constant */
      readonly kind: "subqueryAlias";
      readonly input: components["schemas"]["NodeId"];
      readonly name: string;
    };
    /** @description Checks that the input has the columns of `schema`, and widens them to its types. Other columns stay. */
    readonly Conform: {
      /** @constant */
      readonly kind: "conform";
      readonly input: components["schemas"]["NodeId"];
      readonly schema: components["schemas"]["StructType"];
      /** @description Match columns by position, and take the names of `schema`. */
      readonly byPosition?: boolean;
    };
    readonly Filter: {
      /** @constant */
      readonly kind: "filter";
      readonly input: components["schemas"]["NodeId"];
      readonly condition: components["schemas"]["Expression"];
    };
    /** @description One row per group. `columns` is the whole output, so it repeats the keys that it wants. */
    readonly Aggregate: {
      /** @constant */
      readonly kind: "aggregate";
      readonly input: components["schemas"]["NodeId"];
      readonly groupBy: components["schemas"]["Expressions"];
      readonly columns: components["schemas"]["Expressions"];
    };
    /** @enum {string} */
    readonly JoinType: "inner" | "cross" | "leftOuter" | "rightOuter" | "fullOuter" | "leftSemi" | "leftAnti";
    /** @description Give `condition` or `using`. With neither, every pair of rows matches. */
    readonly Join: {
      /** @constant */
      readonly kind: "join";
      readonly left: components["schemas"]["NodeId"];
      readonly right: components["schemas"]["NodeId"];
      readonly joinType: components["schemas"]["JoinType"];
      readonly condition?: components["schemas"]["Expression"];
      readonly using?: readonly string[];
    };
    readonly SortKey: {
      readonly child: components["schemas"]["Expression"];
      readonly descending?: boolean;
      /** @description If absent, NULLs are first when ascending and last when descending. */
      readonly nullsFirst?: boolean;
    };
    readonly Sort: {
      /** @constant */
      readonly kind: "sort";
      readonly input: components["schemas"]["NodeId"];
      readonly keys: readonly components["schemas"]["SortKey"][];
    };
    readonly Limit: {
      /** @constant */
      readonly kind: "limit";
      readonly input: components["schemas"]["NodeId"];
      readonly count: components["schemas"]["Expression"];
    };
    readonly Relation:
      | components["schemas"]["Range"]
      | components["schemas"]["LocalRelation"]
      | components["schemas"]["Read"]
      | components["schemas"]["Project"]
      | components["schemas"]["WithColumns"]
      | components["schemas"]["RenameColumns"]
      | components["schemas"]["ToDF"]
      | components["schemas"]["Drop"]
      | components["schemas"]["SubqueryAlias"]
      | components["schemas"]["Conform"]
      | components["schemas"]["Filter"]
      | components["schemas"]["Aggregate"]
      | components["schemas"]["Join"]
      | components["schemas"]["Sort"]
      | components["schemas"]["Limit"];
    readonly Node: {
      readonly id: components["schemas"]["NodeId"];
      readonly relation: components["schemas"]["Relation"];
      /** @description Where the user's program built the node (`app.ts:12:8`). Errors quote it. */
      readonly origin?: string;
    };
    /**
     * @description A query as a flat table of nodes. A node refers only to nodes listed before it, and the last one is the result.
     *     A subplan that is used twice is listed once.
     */
    readonly Plan: readonly components["schemas"]["Node"][];
    /** @description A number of `data` messages that the server may send. With none left, it pauses the query. */
    readonly Credits: number;
    /** @description Runs a plan. Answered by `data` messages, then `done`. */
    readonly Execute: {
      /** @constant */
      readonly type: "execute";
      readonly id: components["schemas"]["OperationId"];
      readonly plan: components["schemas"]["Plan"];
      readonly credits: components["schemas"]["Credits"];
      /** @description Send `progress` messages too. */
      readonly progress?: boolean;
    };
    /** @description Answered by `schema`. */
    readonly Analyze: {
      /** @constant */
      readonly type: "analyze";
      readonly id: components["schemas"]["OperationId"];
      readonly plan: components["schemas"]["Plan"];
    };
    /** @description Answered by `text`. */
    readonly Explain: {
      /** @constant */
      readonly type: "explain";
      readonly id: components["schemas"]["OperationId"];
      readonly plan: components["schemas"]["Plan"];
      /** @enum {string} */
      readonly mode: "simple" | "extended";
    };
    /** @description Runs a plan and lays its first rows out as a table. Answered by `text`. */
    readonly Show: {
      /** @constant */
      readonly type: "show";
      readonly id: components["schemas"]["OperationId"];
      readonly plan: components["schemas"]["Plan"];
      readonly rows: number;
      /** @description The most characters in a cell, or 0 for no limit. */
      readonly truncate: number;
      readonly vertical: boolean;
    };
    /** @description Parses a DDL string such as `a INT, b STRING`. Answered by `schema`. */
    readonly ParseSchema: {
      /** @constant */
      readonly type: "parseSchema";
      readonly id: components["schemas"]["OperationId"];
      readonly text: string;
    };
    /** @description Changes a setting of the session. Answered by `done`. */
    readonly SetConfig: {
      /** @constant */
      readonly type: "setConfig";
      readonly id: components["schemas"]["OperationId"];
      readonly key: string;
      readonly value: string;
    };
    /** @description Answered by `text`. */
    readonly GetConfig: {
      /** @constant */
      readonly type: "getConfig";
      readonly id: components["schemas"]["OperationId"];
      readonly key: string;
    };
    /** @description Writes a file into the tenant's folder, whole or not at all. Answered by `done`. */
    readonly Upload: {
      /** @constant */
      readonly type: "upload";
      readonly id: components["schemas"]["OperationId"];
      readonly path: string;
      readonly bytes: components["schemas"]["Bytes"];
    };
    /** @description Allows an operation more `data` messages. Ignored once it has ended. */
    readonly Credit: {
      /** @constant */
      readonly type: "credit";
      readonly id: components["schemas"]["OperationId"];
      readonly credits: components["schemas"]["Credits"];
    };
    /** @description Stops an operation, which then ends with the error `OPERATION_CANCELED`. Ignored once it has ended. */
    readonly Cancel: {
      /** @constant */
      readonly type: "cancel";
      readonly id: components["schemas"]["OperationId"];
    };
    readonly Welcome: {
      /** @constant */
      readonly type: "welcome";
      readonly protocolVersion: number;
      readonly sessionId: string;
    };
    /**
     * @description A piece of an operation's Arrow IPC stream; joined in order, the pieces are the stream. The first holds the schema,
     *     each later one a record batch, and the last the end-of-stream marker. Each costs one credit.
     */
    readonly Data: {
      /** @constant */
      readonly type: "data";
      readonly id: components["schemas"]["OperationId"];
      readonly bytes: components["schemas"]["Bytes"];
    };
    readonly Progress: {
      /** @constant */
      readonly type: "progress";
      readonly id: components["schemas"]["OperationId"];
      /** @description The result rows produced so far. */
      readonly rows: number;
      /** @description The share of the work done, where it is known. */
      readonly fraction?: number;
    };
    /** @description Something in the request had no effect. The operation goes on. */
    readonly Warning: {
      /** @constant */
      readonly type: "warning";
      readonly id: components["schemas"]["OperationId"];
      readonly message: string;
    };
    /** @description Ends an operation. */
    readonly Done: {
      /** @constant */
      readonly type: "done";
      readonly id: components["schemas"]["OperationId"];
    };
    /** @description Ends an operation. */
    readonly SchemaReply: {
      /** @constant */
      readonly type: "schema";
      readonly id: components["schemas"]["OperationId"];
      readonly schema: components["schemas"]["StructType"];
    };
    /** @description Ends an operation. */
    readonly TextReply: {
      /** @constant */
      readonly type: "text";
      readonly id: components["schemas"]["OperationId"];
      readonly text: string;
    };
    /**
     * @description Ends an operation; any `data` before it is not the whole result. Without `id`, it is about the handshake, a frame
     *     that could not be read, or the session.
     */
    readonly ErrorReply: {
      /** @constant */
      readonly type: "error";
      readonly id?: components["schemas"]["OperationId"];
      readonly error: components["schemas"]["Failure"];
    };
  };
  responses: never;
  parameters: never;
  requestBodies: never;
  headers: never;
  pathItems: never;
}
export type ClientMessage = components["schemas"]["ClientMessage"];
export type ServerMessage = components["schemas"]["ServerMessage"];
export type Failure = components["schemas"]["Failure"];
export type Hello = components["schemas"]["Hello"];
export type OperationId = components["schemas"]["OperationId"];
export type NodeId = components["schemas"]["NodeId"];
export type Int64 = components["schemas"]["Int64"];
export type Range = components["schemas"]["Range"];
export type AtomicType = components["schemas"]["AtomicType"];
export type DataType = components["schemas"]["DataType"];
export type ArrayType = components["schemas"]["ArrayType"];
export type MapType = components["schemas"]["MapType"];
export type StructType = components["schemas"]["StructType"];
export type StructField = components["schemas"]["StructField"];
export type Bytes = components["schemas"]["Bytes"];
export type LocalRelation = components["schemas"]["LocalRelation"];
export type DdlType = components["schemas"]["DdlType"];
export type Read = components["schemas"]["Read"];
export type Literal = components["schemas"]["Literal"];
export type ColumnReference = components["schemas"]["ColumnReference"];
export type Star = components["schemas"]["Star"];
export type Expressions = components["schemas"]["Expressions"];
export type Call = components["schemas"]["Call"];
export type Expression = components["schemas"]["Expression"];
export type Alias = components["schemas"]["Alias"];
export type Cast = components["schemas"]["Cast"];
export type Extract = components["schemas"]["Extract"];
export type Project = components["schemas"]["Project"];
export type WithColumns = components["schemas"]["WithColumns"];
export type RenameColumns = components["schemas"]["RenameColumns"];
export type ToDF = components["schemas"]["ToDF"];
export type Drop = components["schemas"]["Drop"];
export type SubqueryAlias = components["schemas"]["SubqueryAlias"];
export type Conform = components["schemas"]["Conform"];
export type Filter = components["schemas"]["Filter"];
export type Aggregate = components["schemas"]["Aggregate"];
export type JoinType = components["schemas"]["JoinType"];
export type Join = components["schemas"]["Join"];
export type SortKey = components["schemas"]["SortKey"];
export type Sort = components["schemas"]["Sort"];
export type Limit = components["schemas"]["Limit"];
export type Relation = components["schemas"]["Relation"];
export type Node = components["schemas"]["Node"];
export type Plan = components["schemas"]["Plan"];
export type Credits = components["schemas"]["Credits"];
export type Execute = components["schemas"]["Execute"];
export type Analyze = components["schemas"]["Analyze"];
export type Explain = components["schemas"]["Explain"];
export type Show = components["schemas"]["Show"];
export type ParseSchema = components["schemas"]["ParseSchema"];
export type SetConfig = components["schemas"]["SetConfig"];
export type GetConfig = components["schemas"]["GetConfig"];
export type Upload = components["schemas"]["Upload"];
export type Credit = components["schemas"]["Credit"];
export type Cancel = components["schemas"]["Cancel"];
export type Welcome = components["schemas"]["Welcome"];
export type Data = components["schemas"]["Data"];
export type Progress = components["schemas"]["Progress"];
export type Warning = components["schemas"]["Warning"];
export type Done = components["schemas"]["Done"];
export type SchemaReply = components["schemas"]["SchemaReply"];
export type TextReply = components["schemas"]["TextReply"];
export type ErrorReply = components["schemas"]["ErrorReply"];
export type $defs = Record<string, never>;
export interface operations {
  readonly connect: {
    readonly parameters: {
      readonly query?: never;
      readonly header?: never;
      readonly path?: never;
      readonly cookie?: never;
    };
    readonly requestBody?: never;
    readonly responses: {
      /** @description The WebSocket is open. */
      readonly 101: {
        headers: {
          readonly [name: string]: unknown;
        };
        content?: never;
      };
      /** @description The request did not ask for a WebSocket. */
      readonly 426: {
        headers: {
          readonly [name: string]: unknown;
        };
        content: {
          readonly "application/json": components["schemas"]["Failure"];
        };
      };
    };
  };
  readonly health: {
    readonly parameters: {
      readonly query?: never;
      readonly header?: never;
      readonly path?: never;
      readonly cookie?: never;
    };
    readonly requestBody?: never;
    readonly responses: {
      /** @description It is. */
      readonly 200: {
        headers: {
          readonly [name: string]: unknown;
        };
        content: {
          readonly "application/json": {
            /** @constant */
            readonly status: "ok";
          };
        };
      };
    };
  };
  readonly openapi: {
    readonly parameters: {
      readonly query?: never;
      readonly header?: never;
      readonly path?: never;
      readonly cookie?: never;
    };
    readonly requestBody?: never;
    readonly responses: {
      /** @description The document. */
      readonly 200: {
        headers: {
          readonly [name: string]: unknown;
        };
        content: {
          readonly "application/json": {
            readonly [key: string]: unknown;
          };
        };
      };
    };
  };
}
