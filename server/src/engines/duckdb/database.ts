import duckdb from "@duckdb/node-bindings";
import pLimit, { type LimitFunction } from "p-limit";
import { stringLiteral } from "../../functions/core/duckdb-syntax.js";
import { MAX_FUNCTION_DEPTH } from "../../planner/planner.js";
import { Connection } from "./connection.js";

export interface DatabaseOptions {
  /** The only folder that queries can read. */
  readonly folder: string;
  /** Where work that does not fit in memory goes. */
  readonly spillFolder: string;
}

/** The threads of libuv's pool that are left for reading files and for starting and ending queries. */
const RESERVED_THREADS = 2;
const THREADS_PER_HEIGHT = 8;

const CONFIG: Readonly<Record<string, string>> = {
  autoinstall_known_extensions: "false",
  autoload_known_extensions: "false",
  // One query's bug must not end the others.
  disable_database_invalidation: "true",
  // The cache trusts a file's time of change, so it can serve a file's old bytes after a quick overwrite.
  enable_external_file_cache: "false",
};

/** One tenant's DuckDB, confined to the tenant's folder. */
export class Database {
  /**
   * A call into DuckDB holds a thread of libuv's pool until it returns, so slow queries could starve everything. A query
   * that reads a function stage waits for a query of a lower height, so each height has threads of its own.
   */
  private readonly admitByHeight: readonly LimitFunction[] = [
    pLimit(Number(process.env["UV_THREADPOOL_SIZE"]) - RESERVED_THREADS - MAX_FUNCTION_DEPTH * THREADS_PER_HEIGHT),
    ...Array.from({ length: MAX_FUNCTION_DEPTH }, () => pLimit(THREADS_PER_HEIGHT)),
  ];

  static async open(options: DatabaseOptions): Promise<Database> {
    const config = duckdb.create_config();
    for (const [name, value] of Object.entries({ ...CONFIG, temp_directory: options.spillFolder })) {
      duckdb.set_config(config, name, value);
    }
    const handle = await duckdb.open(":memory:", config);
    const admin = await duckdb.connect(handle);
    await duckdb.query(
      admin,
      `SET GLOBAL TimeZone = 'UTC';
       SET GLOBAL Calendar = 'gregorian';
       SET allowed_directories = [${stringLiteral(options.folder)}];
       SET enable_external_access = false;
       SET allowed_configs = ['enable_progress_bar', 'enable_progress_bar_print', 'max_expression_depth', 'streaming_buffer_size'];
       SET lock_configuration = true;`,
    );
    return new Database(handle, admin, options);
  }

  private constructor(
    private readonly handle: duckdb.Database,
    /** For changes to the catalog. It runs no queries. */
    readonly admin: duckdb.Connection,
    readonly options: DatabaseOptions,
  ) {}

  async connect(signal: AbortSignal, height: number = 0): Promise<Connection> {
    const handle = await duckdb.connect(this.handle);
    // The protocol and the planner bound the depth; DuckDB's own limit is lower than what they let through.
    await duckdb.query(handle, "SET max_expression_depth = 10000");
    // DuckDB fills its buffer before it gives any row, which a function that is slow could take minutes to do.
    if (height > 0) await duckdb.query(handle, "SET streaming_buffer_size = '16KB'");
    return new Connection(handle, this.admitByHeight[height]!, signal);
  }
}
