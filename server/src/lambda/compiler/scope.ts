import type { Expression } from "../../plan/expressions.js";
import type { Flow } from "./flow.js";
import { refuse } from "./refusal.js";
import { TRUE } from "./terms.js";
import { choiceOf, type Value } from "./values.js";

interface Binding {
  /** The scope of the call that it belongs to. */
  readonly call: Scope;
  readonly isConstant: boolean;
  /** The condition that leads from its declaration to the current place. */
  readonly pathFromDeclaration: () => Expression;
  value?: Value;
  isAssigned?: true;
  /** An inner function may be run again later, and must then find the same value. */
  isCaptured?: true;
}

/** The variables of a block or of a call. */
export class Scope {
  private readonly bindings = new Map<string, Binding>();
  private readonly call: Scope;

  constructor(
    private readonly flow: Flow,
    private readonly parent: Scope | undefined,
    kind: "block" | "call",
  ) {
    this.call = kind === "call" ? this : parent!.call;
  }

  /** A second declaration, as `var` allows, changes nothing. */
  declare(name: string, isConstant: boolean, value?: Value): void {
    if (this.bindings.has(name)) return;
    this.bindings.set(name, { call: this.call, isConstant, pathFromDeclaration: this.flow.mark(), value });
  }

  initialize(name: string, value: Value): void {
    this.find(name)!.value = value;
  }

  has(name: string): boolean {
    return this.find(name) !== undefined;
  }

  get(name: string): Value {
    const binding = this.find(name)!;
    if (binding.call !== this.call) binding.isCaptured = true;
    const value = binding.value ?? refuse(`it uses ${name} before its declaration`);
    return binding.isAssigned ? this.flow.narrow(value) : value;
  }

  /** The rows that do not come this way keep the old value. */
  assign(name: string, value: Value): void {
    const binding = this.find(name);
    if (binding?.value === undefined || binding.isConstant)
      refuse(`it assigns to ${name}, which cannot be changed there`);
    if (binding.call !== this.call || binding.isCaptured) refuse(`it changes ${name}, which an inner function uses`);
    const condition = binding.pathFromDeclaration();
    binding.value = condition === TRUE ? value : choiceOf(condition, value, binding.value);
    binding.isAssigned = true;
  }

  private find(name: string): Binding | undefined {
    return this.bindings.get(name) ?? this.parent?.find(name);
  }
}
