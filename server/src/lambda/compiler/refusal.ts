/** Ends the compilation. Its message completes the sentence "It runs in the sandbox, because…". */
export class Refusal extends Error {
  /** Whether the message has a gap for the source of the expression that was being compiled. */
  get needsSource(): boolean {
    return this.message.includes(SOURCE);
  }

  at(source: string): Refusal {
    return new Refusal(this.message.replace(SOURCE, () => quote(source)));
  }
}

/** In a reason, this stands for the innermost expression. */
export const SOURCE = "\0source\0";

export const TOO_LARGE = "it is too large to be an expression";

export function refuse(reason: string): never {
  throw new Refusal(reason);
}

export function quote(source: string): string {
  const line = source.replace(/\s+/g, " ");
  return line.length > 60 ? `${line.slice(0, 59)}…` : line;
}
