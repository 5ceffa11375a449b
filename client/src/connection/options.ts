/** How far a running action has come. */
export interface Progress {
  /** The result rows produced so far. */
  readonly rows: number;
  /** The share of the work done, from 0 to 1, where the engine can tell. */
  readonly fraction: number | undefined;
}

export interface ActionOptions {
  /** Stops the work on the server. The action then rejects with `OPERATION_CANCELED`. */
  readonly signal?: AbortSignal;
  /** Called a few times a second while the query runs, and once when it is complete. */
  readonly onProgress?: (progress: Progress) => void;
}

/** The JavaScript types for the SQL types that a `number` cannot always hold. */
export interface ValueOptions {
  /** With the default, `"number"`, a long past ±2^53 is an error rather than a rounded value. */
  readonly int64?: "number" | "bigint";
  /** The default, `"number"`, gives the nearest number. `"string"` is exact. */
  readonly decimal?: "number" | "string";
}

export interface SessionOptions extends ValueOptions {
  /** Receives the server's warnings, such as an option that has no effect. By default they go to `console.warn`. */
  readonly onWarning?: (message: string) => void;
}

export interface ConnectOptions extends SessionOptions {
  /** The tenant's token, as `planwire tenant add` prints it. */
  readonly token: string;
}
