type Subclass =
  | "ASYNC"
  | "CAPTURED_VARIABLE"
  | "CLASS"
  | "IMPORT"
  | "NATIVE"
  | "SYNTAX"
  | "TOO_LARGE"
  | "UNAVAILABLE_GLOBAL"
  | "UNSUPPORTED_TARGET";

/** Why a function cannot run on the server. The message completes a sentence that starts with the function's name. */
export class Refusal extends Error {
  constructor(
    readonly subclass: Subclass,
    message: string,
  ) {
    super(message);
  }
}

export function importRefusal(what: string): Refusal {
  const advice = "Define what it needs inside it, and pass values in { args }.";
  return new Refusal("IMPORT", `uses \`${what}\`, but functions on the server have no modules. ${advice}`);
}
