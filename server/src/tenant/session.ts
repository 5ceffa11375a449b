import { IpcStreamEncoder, toArrowSchema } from "../../../schema/arrow.js";
import type * as wire from "../../../schema/index.js";
import { Analyzer } from "../analyzer/analyzer.js";
import type { Engine } from "../engines/engine.js";
import { optimize } from "../optimizer/optimizer.js";
import { readValues } from "../plan/arrow-values.js";
import { limit, type Plan } from "../plan/operators.js";
import { printPlan } from "../plan/print-plan.js";
import { printUnresolved } from "../plan/print-unresolved.js";
import type { Settings } from "../plan/settings.js";
import { fromWireSchema, toWireSchema, typeName } from "../plan/type-names.js";
import type { Value } from "../plan/values.js";
import { type PhysicalPlan, planStages } from "../planner/planner.js";
import { printPhysicalPlan } from "../planner/print-physical.js";
import type { TenantFolder } from "../sources/folder.js";
import { openFiles } from "../sources/open-files.js";
import { parseSchema } from "../sql/data-types.js";
import { SessionConfig } from "./config.js";
import type { Operation } from "./operation.js";
import { showTable } from "./show.js";

export type Request = Exclude<wire.ClientMessage, wire.Hello | wire.Credit | wire.Cancel>;
type Answer = Omit<wire.Done, "id"> | Omit<wire.SchemaReply, "id"> | Omit<wire.TextReply, "id">;

/** A resolved plan, with the settings that it was resolved under. */
interface Query {
  readonly plan: Plan;
  readonly settings: Settings;
}

/** One client's state, and the path of its queries: analyzer, optimizer, planner, engine. */
export class Session {
  private readonly config = new SessionConfig();
  private readonly analyzer = new Analyzer();

  constructor(
    private readonly engine: Engine,
    private readonly folder: TenantFolder,
  ) {}

  async handle(request: Request, operation: Operation): Promise<Answer> {
    switch (request.type) {
      case "execute":
        await this.execute(request, operation);
        return { type: "done" };
      case "analyze":
        return { type: "schema", schema: toWireSchema((await this.analyze(request.plan, operation)).plan.output) };
      case "explain":
        return { type: "text", text: await this.explain(request, operation) };
      case "show":
        return { type: "text", text: await this.show(request, operation) };
      case "parseSchema":
        return { type: "schema", schema: toWireSchema(fromWireSchema(parseSchema(request.text)).fields) };
      case "setConfig":
        this.config.set(request.key, request.value, (message) => operation.warn(message));
        return { type: "done" };
      case "getConfig":
        return { type: "text", text: this.config.get(request.key) };
      case "upload":
        await this.folder.write(request.path, request.bytes);
        return { type: "done" };
    }
  }

  private async analyze(unresolved: wire.Plan, operation: Operation): Promise<Query> {
    const { engine, folder } = this;
    const { settings } = this.config;
    const readContext = { folder, inspector: engine, signal: operation.signal, warn: operation.warn.bind(operation) };
    const plan = await this.analyzer.analyze(unresolved, {
      settings,
      defaultPartitions: engine.defaultPartitions,
      openFiles: (read, schema) => openFiles(read, schema, readContext),
    });
    return { plan, settings };
  }

  private async execute(request: wire.Execute, operation: Operation): Promise<void> {
    operation.grant(request.credits);
    const query = await this.analyze(request.plan, operation);
    const stream = new IpcStreamEncoder(toArrowSchema(toWireSchema(query.plan.output)));
    let rows = 0;
    const onProgress = request.progress
      ? (fraction?: number): void => operation.sendProgress(rows, fraction)
      : undefined;

    await operation.sendData(stream.start());
    for await (const batch of this.engine.execute(toPhysical(query), { signal: operation.signal, onProgress })) {
      rows += batch.length;
      await operation.sendData(stream.batch(batch.length, batch.columns));
    }
    await operation.sendData(stream.end());
    onProgress?.(1);
  }

  private async show(request: wire.Show, operation: Operation): Promise<string> {
    const { plan, settings } = await this.analyze(request.plan, operation);
    // One more row than is shown tells whether there are more.
    const physical = toPhysical({ plan: limit(plan, request.rows + 1), settings });
    const rows: Value[][] = [];
    for await (const batch of this.engine.execute(physical, { signal: operation.signal })) {
      const columns = batch.columns.map(readValues);
      for (let row = 0; row < batch.length; row++) rows.push(columns.map((values) => values[row] as Value));
    }
    return showTable(plan.output, rows, request, settings.timeZone);
  }

  private async explain(request: wire.Explain, operation: Operation): Promise<string> {
    const { plan, settings } = await this.analyze(request.plan, operation);
    const optimized = optimize(plan);
    const physical = `== Physical Plan ==\n${printPhysicalPlan(planStages(optimized, settings))}\n`;
    if (request.mode === "simple") return physical;
    const columns = plan.output.map(({ name, dataType }) => `${name}: ${typeName(dataType)}`).join(", ");
    return [
      `== Parsed Logical Plan ==\n${printUnresolved(request.plan, this.engine.defaultPartitions)}`,
      `== Analyzed Logical Plan ==\n${columns}\n${printPlan(plan)}`,
      `== Optimized Logical Plan ==\n${printPlan(optimized)}`,
      physical,
    ].join("\n");
  }
}

function toPhysical({ plan, settings }: Query): PhysicalPlan {
  return planStages(optimize(plan), settings);
}
