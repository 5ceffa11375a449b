import { beforeAll, describe } from "vitest";
import { useLocal } from "./sessions.js";

/** Declares a suite twice: with the lambda compiler, and with every function in the sandbox. */
export function inBothModes(suite) {
  describe.each([true, false])("with planwire.lambda.compile %s", (compiles) => {
    const env = useLocal();
    beforeAll(() => env.spark.conf.set("planwire.lambda.compile", compiles));
    suite(env, compiles);
  });
}
