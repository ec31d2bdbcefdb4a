// The renaming that `subst` and `vcRefresh` share. The paper renames one binder at a time and
// recomputes `Vars` of its body, which is quadratic in depth. This gives the same names in
// O(n log n); test/calculus.test.js compares it with the paper's definitions.
import { higher, nameAbove, rankOf, topRank } from "./fresh.js";
import { Scope } from "./scope.js";
import { Abs, foldLam, keepAbs, keepApp, type Lam, type Name, Var } from "./term.js";

/** The highest rank in any range of positions (a segment tree). */
class Ranks {
  private readonly tree: bigint[];
  private readonly length: number;

  constructor(length: number) {
    this.length = length;
    this.tree = new Array<bigint>(2 * length).fill(0n);
  }

  raise(position: number, rank: bigint): void {
    for (let i = position + this.length; i > 0 && this.at(i) < rank; i >>= 1) this.tree[i] = rank;
  }

  top(from: number, to: number): bigint {
    let top = 0n;
    for (let l = from + this.length, r = to + this.length; l < r; l >>= 1, r >>= 1) {
      if (l & 1) top = higher(top, this.at(l++));
      if (r & 1) top = higher(top, this.at(--r));
    }
    return top;
  }

  private at(i: number): bigint {
    return this.tree[i] as bigint;
  }
}

/** A binder, with the positions of the names in its body and of the variables that it binds. */
interface Binder {
  readonly from: number;
  to: number;
  readonly uses: number[];
}

/** Numbers the names of `t` from left to right. */
function survey(t: Lam): { binders: Binder[]; ranks: Ranks } {
  const binders: Binder[] = [];
  const ranks = new Ranks(t.size);
  const scope = new Scope<Binder>();
  let position = 0;
  foldLam<unknown>(t, {
    Var: ({ name }) => {
      scope.find(name)?.uses.push(position);
      ranks.raise(position++, rankOf(name));
    },
    App: () => {},
    enter: ({ name }) => {
      ranks.raise(position++, rankOf(name));
      const binder = { from: position, to: position, uses: [] };
      binders.push(binder);
      return scope.enter(name, binder);
    },
    Abs: ({ name }) => {
      scope.leave(name).to = position;
    },
  });
  return { binders, ranks };
}

/**
 * Renames each binder `y ∈ clashing`, outermost first, to `fresh (Vars body ++ clashing ++ [stop])`.
 * Binders named `stop`, and all beneath them, keep their names.
 */
export function renameBinders(t: Lam, clashing: ReadonlySet<Name>, stop?: Name): Lam {
  const floor = higher(topRank(clashing), rankOf(stop ?? ""));
  const { binders, ranks } = survey(t);
  const scope = new Scope<Name>();
  let next = 0;
  let stopped = 0;
  return foldLam<Lam>(t, {
    Var: (v) => {
      const name = scope.find(v.name) ?? v.name;
      return name === v.name ? v : Var(name);
    },
    App: keepApp,
    enter: ({ name }) => {
      const { from, to, uses } = binders[next++] as Binder;
      if (name === stop) stopped++;
      if (stopped > 0 || !clashing.has(name)) return scope.enter(name, name);
      const top = higher(floor, ranks.top(from, to));
      for (const use of uses) ranks.raise(use, top + 1n);
      return scope.enter(name, nameAbove(top));
    },
    Abs: (abs, body) => {
      if (abs.name === stop) stopped--;
      const name = scope.leave(abs.name);
      return name === abs.name ? keepAbs(abs, body) : Abs(name, body);
    },
  });
}
