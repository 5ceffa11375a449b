import type { Connection } from "./connection/connection.js";
import { describeValue, invalidArgument } from "./errors.js";
import type { UserDefinedFunction } from "./functions/user-defined.js";

/** A session's own functions in SQL. */
export class UDFRegistration {
  /** @internal */
  readonly connection: Connection;

  /** @internal */
  constructor(connection: Connection) {
    this.connection = connection;
  }

  /**
   * Lets this session's SQL call the result of `F.udf` or `F.udaf`. It replaces any function of that name.
   *
   * @example
   * await spark.udf.register("initial", F.udf((name: string) => name.slice(0, 1), t.string));
   * spark.sql("SELECT initial(name) FROM people");
   */
  async register<Udf extends (...columns: never) => unknown>(name: string, udf: Udf): Promise<Udf> {
    const definition = (udf as Partial<UserDefinedFunction> | undefined)?.definition;
    if (definition === undefined)
      throw invalidArgument(`register needs the result of F.udf or F.udaf, and got ${describeValue(udf)}.`);
    if (typeof name !== "string" || name === "")
      throw invalidArgument(`A function's name cannot be ${describeValue(name)}.`);
    await this.connection.ask({ type: "registerFunction", function: { ...definition, name } }, "done");
    return udf;
  }
}
