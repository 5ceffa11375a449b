// The build compiles the OpenAPI description into the module that this declares.
import type { ClientMessage } from "./generated.js";

export interface Violation {
  readonly instancePath: string;
  readonly keyword: string;
  readonly message: string;
  readonly params: Readonly<Record<string, unknown>>;
}

export declare const validateClientMessage: {
  (message: unknown): message is ClientMessage;
  /** Why the last call returned false. */
  readonly errors: readonly Violation[];
};
