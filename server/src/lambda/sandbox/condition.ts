/** Lets tasks wait for state that others change. */
export class Condition {
  private readonly waiters: (() => void)[] = [];

  /** Call after each change. */
  notify(): void {
    for (const wake of this.waiters.splice(0)) wake();
  }

  async until(holds: () => boolean): Promise<void> {
    while (!holds()) await this.nextChange();
  }

  nextChange(): Promise<void> {
    return new Promise((resolve) => this.waiters.push(resolve));
  }
}
