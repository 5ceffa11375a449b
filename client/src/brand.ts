/**
 * Makes `instanceof` hold across copies of this package. A program that installs both `planwire` and
 * `@planwire/client` has two, and may build a Column with one and run it with the other.
 */
export function brand(type: { readonly prototype: object }, name: string): void {
  const mark = Symbol.for(`planwire.${name}`);
  Object.defineProperty(type.prototype, mark, { value: true });
  Object.defineProperty(type, Symbol.hasInstance, {
    value(this: { readonly prototype: object }, value: unknown): boolean {
      if (typeof value !== "object" || value === null) return false;
      return this === type ? mark in value : Object.prototype.isPrototypeOf.call(this.prototype, value);
    },
  });
}
