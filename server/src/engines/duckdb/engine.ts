import { availableParallelism } from "node:os";
import type { CsvFormat, FileSet, JsonFormat, ParquetFormat } from "../../plan/files.js";
import type { StructType } from "../../plan/types.js";
import type { PhysicalPlan } from "../../planner/planner.js";
import type { Batch } from "../../plan/batch.js";
import type { Engine, ExecuteOptions } from "../engine.js";
import { readBatches } from "./batches.js";
import type { Connection } from "./connection.js";
import { Database, type DatabaseOptions } from "./database.js";
import { Failures } from "./failures.js";
import { inferCsvSchema } from "./files/csv.js";
import { inferJsonSchema } from "./files/json.js";
import { inferParquetSchema } from "./files/parquet.js";
import { JsFunctions } from "./js-functions.js";
import { loadLocalData } from "./local-data.js";
import { lowerPlan } from "./lower-plan.js";

export class DuckDbEngine implements Engine {
  readonly defaultPartitions: number = availableParallelism();
  private readonly jsFunctions: JsFunctions;

  static async open(options: DatabaseOptions): Promise<DuckDbEngine> {
    return new DuckDbEngine(await Database.open(options));
  }

  private constructor(private readonly database: Database) {
    this.jsFunctions = new JsFunctions(database.admin);
  }

  async *execute(plan: PhysicalPlan, { signal, onProgress }: ExecuteOptions): AsyncGenerator<Batch> {
    const failures = new Failures(this.database.options.folder);
    const jsCalls = this.jsFunctions.forQuery(failures);
    let connection: Connection | undefined;
    try {
      const { localTables, stageTables, sql } = lowerPlan(plan, failures, jsCalls);
      connection = await this.database.connect(signal);
      if (onProgress !== undefined) await connection.watchProgress(onProgress);
      for (const [name, relation] of localTables) await loadLocalData(connection, name, relation);
      for (const [name, query] of stageTables) await connection.createTable(name, `AS ${query}`);
      yield* readBatches(connection.stream(sql), plan.root.output);
    } catch (error) {
      signal.throwIfAborted();
      throw failures.explain(error);
    } finally {
      await connection?.close();
      jsCalls.release();
    }
  }

  generatedCode(plan: PhysicalPlan): string {
    const failures = new Failures(this.database.options.folder);
    const jsCalls = this.jsFunctions.forQuery(failures);
    try {
      const { stageTables, sql } = lowerPlan(plan, failures, jsCalls);
      const statements = [...stageTables.map(([name, query]) => `CREATE TEMP TABLE ${name} AS ${query}`), sql];
      return failures.withoutFolder(statements.map((statement) => `${statement};`).join("\n"));
    } finally {
      jsCalls.release();
    }
  }

  parquetSchema(files: FileSet<ParquetFormat>, signal: AbortSignal): Promise<StructType> {
    return this.inspect(files, signal, (connection) => inferParquetSchema(connection, files));
  }

  csvSchema(files: FileSet<CsvFormat>, names: readonly string[], signal: AbortSignal): Promise<StructType> {
    return this.inspect(files, signal, (connection) => inferCsvSchema(connection, files, names));
  }

  jsonSchema(files: FileSet<JsonFormat>, signal: AbortSignal): Promise<StructType> {
    return this.inspect(files, signal, (connection) => inferJsonSchema(connection, files));
  }

  private async inspect(
    files: FileSet,
    signal: AbortSignal,
    infer: (connection: Connection) => Promise<StructType>,
  ): Promise<StructType> {
    const failures = new Failures(this.database.options.folder);
    failures.expectFileErrors(files, undefined);
    const connection = await this.database.connect(signal);
    try {
      return await infer(connection);
    } catch (error) {
      signal.throwIfAborted();
      throw failures.explain(error);
    } finally {
      await connection.close();
    }
  }
}
