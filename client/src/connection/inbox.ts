/** A queue with one reader, who waits when it is empty. */
export class Inbox<Item> {
  private items: Item[] = [];
  private wake: (() => void) | undefined;

  put(item: Item): void {
    this.items.push(item);
    this.wake?.();
  }

  /** Discards what has not been read, so that the reader sees `item` next. */
  replaceWith(item: Item): void {
    this.items = [];
    this.put(item);
  }

  async take(): Promise<Item> {
    if (this.items.length === 0) await new Promise<void>((resolve) => (this.wake = resolve));
    return this.items.shift()!;
  }
}
