// Drawing terms, and changing them in ways that keep, or just miss, α-equivalence.
// These recurse, but only on terms of the sizes drawn here.
import { fresh } from "../lambda/fresh.js";
import { Scope } from "../lambda/scope.js";
import { Abs, App, foldLam, type Lam, type Name, Var } from "../lambda/term.js";
import { FV, Vars } from "../lambda/variables.js";
import type { Dice } from "./dice.js";

/** The names of one case. Few, so that shadowing and capture are common. */
export interface Pool {
  readonly names: readonly Name[];
  /** Turned to when none of `names` will do. */
  readonly spare: readonly Name[];
}

/** z, z1 and z2 are what `fresh` returns, so the functions meet their own output. */
export const NAMES: readonly Name[] = ["x", "y", "z", "z1", "a", "b", "z2", "c"];

export function drawPool(dice: Dice, all: readonly Name[], always: readonly Name[] = []): Pool {
  const names = [...new Set([...always, ...dice.some(all, dice.int(2, 6))])];
  return { names, spare: all.filter((name) => !names.includes(name)) };
}

/** A term of about `size` nodes. Its free variables are among `free`, where a repeat adds weight. */
export function drawTerm(dice: Dice, size: number, pool: Pool, free: readonly Name[]): Lam {
  const lambdas = dice.pick([0.2, 0.35, 0.35, 0.6]);
  const draw = (nodes: number, bound: readonly Name[]): Lam => {
    if (nodes <= 1 && bound.length + free.length > 0)
      return Var(dice.pick(free.length === 0 || (bound.length > 0 && dice.chance(0.45)) ? bound : free));
    if (nodes <= 2 || dice.chance(lambdas)) {
      const name = dice.pick(pool.names);
      return Abs(name, draw(nodes - 1, [...bound, name]));
    }
    const left = dice.int(1, nodes - 2);
    return App(draw(left, bound), draw(nodes - 1 - left, bound));
  };
  return draw(size, []);
}

/** Names that no binder may have, except at and under a binder named `unless`. */
export interface Ban {
  readonly names: ReadonlySet<Name>;
  readonly unless?: Name;
}

export interface Renaming {
  /** What each free variable becomes. */
  readonly free?: (name: Name) => Name;
  readonly bans?: readonly Ban[];
  /** The chance that a binder keeps its name where it may. */
  readonly keep: number;
}

/** `t` with new names for its binders, none of which captures a variable. */
export function variant(dice: Dice, t: Lam, pool: Pool, { free = (name) => name, bans = [], keep }: Renaming): Lam {
  const scope = new Scope<Name>();
  const image = (name: Name): Name => scope.find(name) ?? free(name);
  const active = [bans];
  return foldLam<Lam>(t, {
    Var: ({ name }) => Var(image(name)),
    App: (_, f, a) => App(f, a),
    enter: (abs) => {
      const above = active.at(-1) as readonly Ban[];
      const used = FV(abs).map(image);
      const fits = (name: Name): boolean =>
        !used.includes(name) && above.every((ban) => name === ban.unless || !ban.names.has(name));
      let name = abs.name;
      if (!fits(name) || !dice.chance(keep)) {
        const options = pool.names.filter(fits);
        if (options.length < 2) options.push(...pool.spare.filter(fits).slice(0, 1));
        name = options.length > 0 ? dice.pick(options) : fresh([...used, ...above.flatMap((ban) => [...ban.names])]);
      }
      active.push(above.filter((ban) => ban.unless !== name));
      return scope.enter(abs.name, name);
    },
    Abs: ({ name }, body) => {
      active.pop();
      return Abs(scope.leave(name), body);
    },
  });
}

/** `t` with one name changed, at one binder or one variable; now and then, with one node changed. */
export function nearMiss(dice: Dice, t: Lam, names: readonly Name[]): Lam {
  let countdown = dice.int(0, Vars(t).length - 1);
  const reshape = dice.chance(0.15);
  const other = (name: Name): Name => {
    const options = names.filter((option) => option !== name);
    return options.length > 0 ? dice.pick(options) : fresh([name]);
  };
  return foldLam<Lam>(t, {
    Var: (v) => (countdown-- !== 0 ? v : reshape ? App(v, v) : Var(other(v.name))),
    App: (_, f, a) => App(f, a),
    Abs: ({ name }, body) => (countdown-- !== 0 ? Abs(name, body) : reshape ? body : Abs(other(name), body)),
  });
}

/** The variable that `x` under `xs` corresponds to under `ys`. For =α, unlike =αd, a global needs equal lengths. */
export function counterpart(xs: readonly Name[], ys: readonly Name[], x: Name, deBruijn: boolean): Name | undefined {
  const position = xs.lastIndexOf(x);
  if (position < 0) return !ys.includes(x) && (deBruijn || xs.length === ys.length) ? x : undefined;
  const opposite = position + ys.length - xs.length;
  const y = ys[opposite];
  return y !== undefined && ys.lastIndexOf(y) === opposite ? y : undefined;
}
