import { IpcStreamEncoder, SHAPE_KEY, toArrowSchema } from "../../../schema/arrow.js";
import type * as wire from "../../../schema/index.js";
import { Analyzer } from "../analyzer/analyzer.js";
import type { Analyzed, Environment } from "../analyzer/context.js";
import { shapeOfEncoding } from "../analyzer/typed/encodings.js";
import { checkUserFunction } from "../analyzer/typed/user-calls.js";
import { type Engine, rowsOf } from "../engines/engine.js";
import { optimize } from "../optimizer/optimizer.js";
import type { Builder } from "../plan/builder.js";
import { limit, type Plan } from "../plan/operators.js";
import { countPartitions } from "../plan/partition-count.js";
import { fromWireSchema, toWireSchema } from "../plan/type-names.js";
import type { Value } from "../plan/values.js";
import { postOrder, subplansOf } from "../plan/walk.js";
import { type PhysicalPlan, planPhysical } from "../planner/planner.js";
import type { TenantFolder } from "../sources/folder.js";
import { openFiles } from "../sources/open-files.js";
import { parseSchema } from "../sql/data-types.js";
import { type Command, parseCommandText } from "../sql/statements.js";
import { SessionConfig } from "./config.js";
import { explain } from "./explain.js";
import type { Operation } from "./operation.js";
import { showTable } from "./show.js";
import { type Views, withoutView, withView } from "./views.js";

export type Request = Exclude<wire.ClientMessage, wire.Hello | wire.Credit | wire.Cancel>;

type WithoutId<Reply> = Reply extends unknown ? Omit<Reply, "id"> : never;
type Answer = WithoutId<wire.Done | wire.SchemaReply | wire.TextReply | wire.ListReply | wire.CountReply>;

const DONE: Answer = { type: "done" };

/** A resolved plan, and a builder with the settings that it was resolved under. */
interface Query {
  readonly plan: Plan;
  readonly builder: Builder;
}

/** One client's state, and the path of its queries: analyzer, optimizer, planner, engine. */
export class Session {
  private readonly config: SessionConfig;
  private readonly analyzer = new Analyzer();
  private views: Views = new Map();
  private functions: Environment["functions"] = new Map();

  constructor(
    private readonly engine: Engine,
    private readonly folder: TenantFolder,
    tenantName: string,
  ) {
    this.config = new SessionConfig(tenantName);
  }

  async handle(request: Request, operation: Operation): Promise<Answer> {
    switch (request.type) {
      case "execute":
        return this.execute(request, operation);
      case "analyze":
        return { type: "schema", schema: toWireSchema((await this.analyze(request.plan, operation)).plan.output) };
      case "explain": {
        const { plan, builder } = await this.analyze(request.plan, operation);
        return { type: "text", text: explain(request.plan, plan, request.mode, builder, this.engine) };
      }
      case "show": {
        const { plan, builder } = await this.analyze(request.plan, operation);
        // One more row than is shown tells whether there are more.
        const rows = await this.evaluate({ plan: limit(plan, request.rows + 1), builder }, operation);
        return { type: "text", text: showTable(plan.output, rows, request, builder.settings.timeZone) };
      }
      case "inputFiles": {
        const { plan } = await this.analyze(request.plan, operation);
        const files = postOrder(plan, subplansOf).flatMap((node) => (node.kind === "fileScan" ? node.files : []));
        return { type: "list", items: [...new Set(files)].map((file) => this.folder.nameOf(file)) };
      }
      case "countPartitions":
        return { type: "count", count: countPartitions((await this.analyze(request.plan, operation)).plan) };
      case "registerFunction":
        checkUserFunction(request.function);
        this.functions = new Map(this.functions).set(request.function.name.toLowerCase(), request.function);
        return DONE;
      case "createView": {
        const { plan } = await this.analyze(request.plan, operation);
        this.views = withView(this.views, request.name, { plan }, request.replace ?? false);
        return DONE;
      }
      case "statement":
        return this.runCommand(parseCommandText(request.text, request.params), operation);
      case "parseSchema":
        return { type: "schema", schema: toWireSchema(fromWireSchema(parseSchema(request.text)).fields) };
      case "setConfig":
        return this.runCommand({ kind: "set", key: request.key, value: request.value }, operation);
      case "getConfig":
        return { type: "text", text: this.config.get(request.key) };
      case "upload":
        await this.folder.write(request.path, request.bytes);
        return DONE;
    }
  }

  private async runCommand(command: Command, operation: Operation): Promise<Answer> {
    switch (command.kind) {
      case "set":
        this.config.set(command.key, command.value, (message) => operation.warn(message));
        return DONE;
      case "dropView":
        this.views = withoutView(this.views, command.name, command.ifExists);
        return DONE;
      case "createView": {
        const { name, plan: unresolved, replace } = command;
        const add = (): Views => withView(this.views, name, { unresolved }, replace);
        // Reading the new view finds its faults now, a cycle among them.
        await this.analyze([{ id: 0, relation: { kind: "table", name } }], operation, add());
        this.views = add();
        return DONE;
      }
    }
  }

  private async analyze(
    unresolved: wire.Plan,
    operation: Operation,
    views: Views = this.views,
  ): Promise<Query & { nodes: ReadonlyMap<wire.NodeId, Analyzed> }> {
    const { engine, folder, functions } = this;
    const { settings } = this.config;
    const builder = this.analyzer.builder(settings);
    const warn = operation.warn.bind(operation);
    const nodes = await this.analyzer.analyze(unresolved, {
      settings,
      views,
      functions,
      defaultPartitions: engine.defaultPartitions,
      openFiles: (read, schema) =>
        openFiles(read, schema, { folder, inspector: engine, signal: operation.signal, warn }),
      evaluate: (small) => this.evaluate({ plan: small, builder }, operation),
      explain: (parsed, analyzed, mode) => explain(parsed, analyzed, mode, builder, engine),
      warn,
    });
    return { plan: nodes.get(unresolved.at(-1)!.id)!.plan, builder, nodes };
  }

  private async execute(request: wire.Execute, operation: Operation): Promise<Answer> {
    operation.grant(request.credits);
    const query = await this.analyze(request.plan, operation);
    const schema = toArrowSchema(toWireSchema(query.plan.output));
    if (request.encoding) schema.metadata.set(SHAPE_KEY, JSON.stringify(shapeOfEncoding(request.encoding, query)));
    const stream = new IpcStreamEncoder(schema);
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
    return DONE;
  }

  private evaluate(query: Query, { signal }: Operation): Promise<Value[][]> {
    return rowsOf(this.engine.execute(toPhysical(query), { signal }));
  }
}

function toPhysical({ plan, builder }: Query): PhysicalPlan {
  return planPhysical(optimize(plan, builder), builder);
}
