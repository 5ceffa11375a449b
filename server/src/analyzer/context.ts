import type * as wire from "../../../schema/index.js";
import { type Alias, alias, type Attribute, type Expression } from "../plan/expressions.js";
import type { FileScan, Plan } from "../plan/operators.js";
import type { Settings } from "../plan/settings.js";
import type { Field, StructType } from "../plan/types.js";

/** What an operator resolves to. */
export interface Resolved {
  readonly plan: Plan;
  /** Columns that only a qualified name reaches, such as the second key of a join by name. They lie below `plan`. */
  readonly hidden: readonly Attribute[];
  /** For a self-join: the new ids of the right side's columns, by their old ids. */
  readonly renumbered?: ReadonlyMap<number, number>;
}

/** A resolved node with its lineage, which `ds.col(name)` is traced through. */
export interface Analyzed extends Resolved {
  readonly inputs: readonly Analyzed[];
  /** Whether this node, or any below it, renumbered columns. */
  readonly hasSelfJoin: boolean;
}

export interface FileSource extends Pick<FileScan, "format" | "files" | "stored"> {
  readonly schema: StructType;
}

/** What analysis needs from the session. */
export interface Environment {
  readonly settings: Settings;
  readonly defaultPartitions: number;
  /** Lists a read's files and finds their schema, unless one is given. */
  openFiles(read: wire.Read, schema: StructType | undefined): Promise<FileSource>;
}

/** The surroundings of the node that is being resolved. */
export class Context {
  constructor(
    readonly environment: Environment,
    /** Where the user's program built the node. */
    readonly origin: string | undefined,
    /** The nodes of the plan that are resolved so far. */
    readonly nodes: ReadonlyMap<wire.NodeId, Analyzed>,
    private readonly ids: { next: number },
  ) {}

  get settings(): Settings {
    return this.environment.settings;
  }

  input(id: wire.NodeId): Analyzed {
    return this.nodes.get(id)!;
  }

  newAttribute({ name, dataType, nullable }: Field): Attribute {
    return { kind: "attribute", id: this.ids.next++, name, dataType, nullable };
  }

  newAlias(child: Expression, name: string): Alias {
    return alias(child, name, this.ids.next++);
  }
}
