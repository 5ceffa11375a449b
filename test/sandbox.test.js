// The sandbox's guards and its scheduling. What the typed methods mean is tested with them.
import { existsSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import { t } from "planwire";
import * as F from "planwire/functions";
import { beforeEach, describe, expect, test } from "vitest";
import { isRunning, startProgram, tenantProcessesOf, workersOf } from "./support/processes.js";
import { failureOf, useLocal } from "./support/sessions.js";

const env = useLocal();
const configure = (name, value) => env.spark.conf.set(`planwire.lambda.${name}`, value);

beforeEach(async () => {
  const settings = { compile: false, workers: 2, timeout: "20s", memory: "512m" };
  for (const [name, value] of Object.entries(settings)) await configure(name, value);
});

/** What a function gives for one row. */
const resultOf = async (fn, returns = t.string) => (await env.spark.range(1).map(fn, { returns }).collect())[0];
const workers = () => workersOf(tenantProcessesOf(process.pid, env.dataDir)[0]);
const eventually = (read) => expect.poll(read, { timeout: 20_000 });

function endlessLoop() {
  for (;;);
}

describe("a function", () => {
  test("sees nothing of Node's", async () => {
    const names = ["process", "require", "fetch", "Buffer", "setTimeout", "WebAssembly", "Map"];
    const found = env.spark.createDataset(names).filter((name) => name in globalThis);
    expect(await found.collect()).toEqual(["Map"]);
  });

  test("is given only objects of its own context", async () => {
    const rows = env.spark.sql("SELECT array(1) a, map(1, 2) m, X'00' b, now() d");
    const check = (iterator, args) => {
      const [row] = iterator;
      const values = [globalThis, console.log, iterator, iterator.next, args, row, ...Object.values(row)];
      return [values.every((value) => value.constructor.constructor === Function)];
    };
    expect(await rows.coalesce(1).mapPartitions(check, { args: {}, returns: t.boolean }).collect()).toEqual([true]);
  });

  test.each([() => globalThis["ev" + "al"]("1"), () => (() => {}).constructor("return 1")()])(
    "cannot generate code, case %#",
    async (fn) => expect((await failureOf(resultOf(fn))).message).toContain("EvalError"),
  );

  test("leaves nothing for the next query", async () => {
    const remember = () => {
      const found = `${globalThis.mark} ${[].mark}`;
      Promise.resolve().then(() => {
        for (;;);
      });
      globalThis.mark = Array.prototype.mark = 1;
      return found;
    };
    expect([await resultOf(remember), await resultOf(remember)]).toEqual(Array(2).fill("undefined undefined"));
  });

  test("is strict, may log, and has the session's time zone", async () => {
    await env.spark.conf.set("spark.sql.session.timeZone", "+02:00");
    const result = await resultOf(() => {
      console.log("unseen");
      function receiver() {
        return typeof this;
      }
      return `${receiver()} ${new Date(0).getHours()}`;
    });
    await env.spark.conf.set("spark.sql.session.timeZone", "UTC");
    expect(result).toBe("undefined 2");
  });

  test("may reuse what it yields", async () => {
    const reuse = function* () {
      const row = { list: [] };
      while (row.list.push(1) < 3) yield row;
    };
    expect(await env.spark.range(1).flatMap(reuse).collect()).toEqual([{ list: [1] }, { list: [1, 1] }]);
  });
});

describe("a failure", () => {
  test("gives the user's error and line", async () => {
    const error = await failureOf(
      resultOf((row) => {
        const next = row.id + 1;
        return row.missing.length + next;
      }),
    );
    expect(error.errorClass).toBe("FAILED_EXECUTE_UDF");
    expect(error.message).toMatch(/`map` threw TypeError: Cannot read.*\n.*line 3.*row\.missing\.length/);
    expect(error.message).not.toMatch(/dist|server/);
  });

  test("gives any thrown value, and a full stack", async () => {
    const throwObject = () => {
      throw { code: 7 };
    };
    const recurse = function deeper() {
      return deeper() + 1;
    };
    expect((await failureOf(resultOf(throwObject))).message).toContain('{"code":7}');
    expect((await failureOf(resultOf(recurse))).message).toContain("RangeError: Maximum call stack");
  });

  test.each([
    [(row) => ({ n: row.id < 5000 ? 1 : "x" }), /the string "x" for `n`.*(BIGINT|DOUBLE).*inferred.*returns/],
    [(row) => JSON.parse(row.id < 5000 ? '{"n":1}' : '{"n":1,"extra":2}'), /`extra`.*inferred.*returns/],
    [() => Symbol.iterator, /no SQL type/],
  ])("names a result that does not fit, case %#", async (fn, message) => {
    const error = await failureOf(env.spark.range(6000).map(fn).collect());
    expect([error.errorClass, error.message]).toEqual(["INVALID_EXTERNAL_TYPE", expect.stringMatching(message)]);
  });

  test("says that a string is not a list of results", async () => {
    const letters = env.spark.range(1).flatMap(() => "abc");
    expect((await failureOf(letters.collect())).message).toMatch(/iterable.*the string "abc"/);
  });

  test("of ours cannot be caught by the function", async () => {
    const swallow = (rows) => {
      try {
        return [...rows];
      } catch {
        return [];
      }
    };
    const rows = env.spark.sql("SELECT 9007199254740993 AS n").mapPartitions(swallow, { returns: "n long" });
    expect((await failureOf(rows.collect())).errorClass).toBe("VALUE_OUT_OF_RANGE");
  });

  test("is not seen by a reader that stops before it", async () => {
    const rows = env.spark.range(100).map((row) => (row.id < 5 ? row.id : row.a.b), { returns: t.long });
    expect(await rows.take(3)).toEqual([0, 1, 2]);
  });
});

describe("limits", () => {
  test("an endless loop fails alone, while other queries go on", async () => {
    await configure("timeout", "1s");
    const [error, other] = await Promise.all([failureOf(resultOf(endlessLoop)), resultOf(() => "fine")]);
    expect([error.errorClass, other]).toEqual(["LIMIT_EXCEEDED.FUNCTION_TIME", "fine"]);
    expect(error.message).toContain("planwire.lambda.timeout");
  });

  test("a function that keeps taking rows has all the time it needs", async () => {
    await configure("timeout", "500ms");
    const count = (rows) => {
      let total = 0;
      for (const { id } of rows) for (const end = Date.now() + 40; Date.now() < end;) total = id + 1;
      return [total];
    };
    expect(await env.spark.range(20).coalesce(1).mapPartitions(count, { returns: t.long }).collect()).toEqual([20]);
  });

  const fillHeap = () => {
    for (const held = []; ;) held.push(new Array(100_000).fill(0.5));
  };
  const fillBuffers = () => {
    for (const held = []; ;) held.push(new Uint8Array(1e7).fill(1));
  };
  test.each([fillHeap, ...(existsSync("/proc/self/status") ? [fillBuffers] : [])])(
    "a memory blow-up fails alone, case %#",
    async (fn) => {
      await configure("memory", "32m");
      const error = await failureOf(resultOf(fn));
      expect(error.errorClass).toBe("LIMIT_EXCEEDED.FUNCTION_MEMORY");
      expect(error.message).toContain("planwire.lambda.memory");
      expect(await resultOf(() => "fine")).toBe("fine");
    },
  );

  test("partitions far larger than the heap stream through, side by side", async () => {
    await configure("memory", "32m");
    const wide = env.spark.range(0, 120_000, 1, 2).withColumn("text", F.expr("repeat('x', 1000)"));
    const copy = function* (rows) {
      for (const { text } of rows) yield text;
    };
    const copied = wide.mapPartitions(copy, { returns: t.string });
    expect(await copied.agg(F.sum(F.length("value")).as("size")).collect()).toEqual([{ size: 1.2e8 }]);
  });
});

describe("scheduling", () => {
  test("keeps the order when early rows are slow", async () => {
    const uneven = ({ id }) => {
      if (id < 4) for (const end = Date.now() + 60; Date.now() < end;);
      return id;
    };
    const ids = await env.spark.range(100_000).map(uneven, { returns: t.long }).collect();
    expect([ids.length, ids.findIndex((id, index) => id !== index)]).toEqual([100_000, -1]);
  });

  test("gives a few slow rows to several workers", async () => {
    const identify = () => {
      for (const end = Date.now() + 150; Date.now() < end;);
      return (globalThis.worker ??= Math.random());
    };
    expect(new Set(await env.spark.range(4).map(identify, { returns: t.double }).collect()).size).toBe(2);
  });

  test("finds groups that span batches, whatever part of them is read", async () => {
    const groups = env.spark.range(150_000).groupByKey(({ id }) => Math.min(id, 10 + (id % 3)));
    const sizes = groups.mapGroups((key, rows) => [key, key === 11 ? -1 : [...rows].length]);
    const found = new Map(await sizes.collect());
    expect([found.size, found.get(0), found.get(11), found.get(12)]).toEqual([13, 1, -1, 49_996]);
  });

  test("lets a cogroup read its second side first", async () => {
    const side = (values) => env.spark.createDataset(values).groupByKey((value) => value % 2);
    const sums = side([1, 2, 3]).cogroup(side([5]), (key, left, right) => [
      `${key}: ${[...right]} ${[...left].sort()}`,
    ]);
    expect((await sums.collect()).sort()).toEqual(["0:  2", "1: 5 1,3"]);
  });

  test("pauses an endless generator for a slow reader, with no timeout", async () => {
    await configure("timeout", "300ms");
    const times = function* () {
      for (;;) yield Date.now();
    };
    let resumedAt;
    let early = 0;
    for await (const time of env.spark.range(1).flatMap(times, { returns: t.long })) {
      resumedAt ??= await sleep(1000).then(Date.now);
      if (time >= resumedAt) break;
      early++;
    }
    expect(early).toBeLessThan(2_000_000);
  });

  test("does not deadlock on a chain of more stages than cores", async () => {
    let rows = env.spark.range(50_000).coalesce(1);
    for (let step = 0; step < 8; step++) rows = rows.mapPartitions((each) => each, { returns: "id long" });
    expect(await rows.count()).toBe(50_000);
  });
});

describe("no worker is left", () => {
  test("busy after a cancel", async () => {
    // No idle worker has a heap of this size.
    await configure("memory", "33m");
    const before = workers();
    const controller = new AbortController();
    const rows = env.spark.range(1).map(endlessLoop, { returns: t.long });
    const outcome = rows.collect({ signal: controller.signal }).catch(() => "canceled");
    let busy;
    await eventually(() => (busy = workers().find((pid) => !before.includes(pid)))).toBeDefined();
    controller.abort();
    expect(await outcome).toBe("canceled");
    await eventually(() => isRunning(busy)).toBe(false);
  });

  test.each(["tenant", "program"])("when the %s is killed", async (victim) => {
    const program = startProgram(`
      import { local, t } from "planwire";
      const spark = await local();
      const spin = function* () { yield 1; for (;;); };
      try {
        for await (const row of spark.range(1).flatMap(spin, { returns: t.long })) console.log(row);
      } catch {
        setInterval(() => {}, 1000);
      }`);
    await program.nextLine();
    const [tenant] = tenantProcessesOf(program.child.pid);
    const [worker] = workersOf(tenant);
    expect(isRunning(worker)).toBe(true);
    process.kill(victim === "tenant" ? tenant : program.child.pid, "SIGKILL");
    await eventually(() => isRunning(worker)).toBe(false);
  });
});
