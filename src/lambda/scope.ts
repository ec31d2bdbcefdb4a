import type { Name } from "./term.js";

/** The binders that a traversal is under, each with a value. A name finds its innermost binder in constant time. */
export class Scope<A> {
  private readonly binders = new Map<Name, A[]>();
  depth = 0;

  enter(name: Name, value: A): undefined {
    const shadowed = this.binders.get(name);
    if (shadowed === undefined) this.binders.set(name, [value]);
    else shadowed.push(value);
    this.depth++;
  }

  leave(name: Name): A {
    this.depth--;
    return this.binders.get(name)?.pop() as A;
  }

  find(name: Name): A | undefined {
    return this.binders.get(name)?.at(-1);
  }
}
