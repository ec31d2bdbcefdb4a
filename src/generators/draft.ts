// One case in the making. Names and contexts come first, then the free variables and shapes of the
// terms, and binders last: renaming those disturbs neither α-equivalence nor any FV.
import type { Expr, Variable } from "../claims/claim.js";
import { evaluate, type Semantics } from "../claims/evaluate.js";
import type { Sort, Value } from "../claims/values.js";
import { Lam2DB } from "../lambda/debruijn.js";
import { Abs, type Lam, type Name, Var } from "../lambda/term.js";
import type { Dice } from "./dice.js";
import type { Avoid, Condition, Link } from "./plan.js";
import { type Ban, counterpart, drawTerm, type Pool, variant } from "./terms.js";

/** Stands for a term not drawn yet. It is closed, and its binder is in no pool. */
const NEUTRAL = Abs("#", Var("#"));

const LENGTHS = [0, 0, 1, 1, 1, 2, 2, 3, 4];

export const isTreeSort = (sort: Sort): boolean => sort === "term" || sort === "db";

/** A link, seen from one of its variables. */
interface Edge {
  readonly other: Expr;
  /** What a free variable on this side is on the other, and the reverse. */
  readonly there: (name: Name) => Name | undefined;
  readonly back: (name: Name) => Name | undefined;
}

export class Draft {
  readonly values: Value[];
  /** The terms drawn so far. A de Bruijn term is drawn with names, and translated under `loose`. */
  readonly terms = new Map<number, Lam>();
  private readonly edges = new Map<number, Edge[]>();
  private readonly loose: readonly Name[];
  private readonly variables: readonly Variable[];
  private readonly dice: Dice;
  private readonly pool: Pool;
  private readonly using: Semantics;

  constructor(variables: readonly Variable[], dice: Dice, pool: Pool, using: Semantics) {
    this.variables = variables;
    this.dice = dice;
    this.pool = pool;
    this.using = using;
    this.loose = dice.some(pool.names, dice.int(0, pool.names.length - 1));
    this.values = variables.map(({ sort }) => this.drawSmall(sort));
  }

  private drawSmall(sort: Sort): Value {
    const { dice, pool } = this;
    if (sort === "name") return dice.pick(pool.spare.length > 0 && dice.chance(0.1) ? pool.spare : pool.names);
    if (sort === "context") {
      const names: Name[] = [];
      for (let left = dice.pick(LENGTHS); left > 0; left--) names.push(this.drawSmall("name") as Name);
      return names;
    }
    if (sort === "number") return dice.int(0, dice.chance(0.8) ? 3 : 8);
    return sort === "boolean" ? dice.chance(0.5) : this.asValue(sort, NEUTRAL);
  }

  private asValue(sort: Sort, t: Lam): Value {
    return sort === "db" ? Lam2DB(this.loose, t) : t;
  }

  private sortOf(index: number): Sort {
    return (this.variables[index] as Variable).sort;
  }

  value<A extends Value = Value>(e: Expr): A {
    return evaluate(e, this.values, this.using) as A;
  }

  setTerm(index: number, t: Lam): void {
    this.terms.set(index, t);
    // A context may mention the term.
    this.edges.clear();
    this.values[index] = this.asValue(this.sortOf(index), t);
  }

  /** Meets conditions on names, contexts and numbers by redrawing one variable at a time. */
  settle(conditions: readonly Condition[]): boolean {
    let unmet = conditions.filter(({ formula }) => !this.value(formula));
    for (let tries = 0; tries < 80 && unmet.length > 0; tries++) {
      const { variables } = this.dice.pick(unmet);
      if (variables.length === 0) return false;
      const index = this.dice.pick(variables);
      const before = this.values[index] as Value;
      this.values[index] = this.drawSmall(this.sortOf(index));
      const now = conditions.filter((c) => (c.variables.includes(index) ? !this.value(c.formula) : unmet.includes(c)));
      if (now.length <= unmet.length) unmet = now;
      else this.values[index] = before;
    }
    return unmet.length === 0;
  }

  /** Asked for once for each name tried, so it is remembered. */
  private edgesOf(index: number, links: readonly Link[]): Edge[] {
    const edges = this.edges.get(index) ?? this.findEdges(index, links);
    this.edges.set(index, edges);
    return edges;
  }

  private findEdges(index: number, links: readonly Link[]): Edge[] {
    const is = (e: Expr): boolean => e.op === "variable" && e.index === index;
    return links.flatMap(({ xs, ys, t, u, deBruijn }) => {
      if (!is(t) && !is(u)) return [];
      const [here, away] = (is(t) ? [xs, ys] : [ys, xs]).map((e) => this.value<Name[]>(e)) as [Name[], Name[]];
      const there = (name: Name): Name | undefined => counterpart(here, away, name, deBruijn);
      return { other: is(t) ? u : t, there, back: (name: Name) => counterpart(away, here, name, deBruijn) };
    });
  }

  /** Whether a condition holds when the term `index` is `t`. */
  private probe({ formula }: Condition, index: number, t: Lam): boolean {
    const before = this.values[index] as Value;
    this.values[index] = this.asValue(this.sortOf(index), t);
    const holds = this.value<boolean>(formula);
    this.values[index] = before;
    return holds;
  }

  /** Whether `name` may be free in a term, given its conditions and those of every term linked to it. */
  private admits(
    index: number,
    name: Name,
    links: readonly Link[],
    conditions: readonly Condition[],
    seen: Map<number, Name>,
  ): boolean {
    if (seen.has(index)) return seen.get(index) === name;
    seen.set(index, name);
    const spoils = (c: Condition): boolean =>
      c.variables.includes(index) && !this.probe(c, index, Var(name)) && this.probe(c, index, NEUTRAL);
    if (conditions.some(spoils)) return false;
    return this.edgesOf(index, links).every(({ other, there }) => {
      const image = there(name);
      return (
        image !== undefined && (other.op !== "variable" || this.admits(other.index, image, links, conditions, seen))
      );
    });
  }

  /** Draws a term, or its partner if it is linked to a compound one, and then the partners of that. */
  drawLinked(index: number, size: number, links: readonly Link[], conditions: readonly Condition[]): void {
    const { dice, pool } = this;
    const partner = (t: Lam, free: (name: Name) => Name | undefined): Lam =>
      variant(dice, t, pool, { free: (name) => free(name) ?? name, keep: 0.25 });
    const given = this.edgesOf(index, links).find(({ other }) => other.op !== "variable");
    if (given) this.setTerm(index, partner(this.value<Lam>(given.other), given.back));
    else {
      // The claim's own names are the interesting ones, so they count twice.
      const named = this.values.filter((value) => typeof value === "string");
      const all = [...pool.names, ...named, ...this.values.flatMap((value) => (Array.isArray(value) ? value : []))];
      const admitted = new Set(
        [...new Set(all)].filter((name) => this.admits(index, name, links, conditions, new Map())),
      );
      this.setTerm(
        index,
        drawTerm(
          dice,
          size,
          pool,
          all.filter((name) => admitted.has(name)),
        ),
      );
    }
    const queue = [index];
    for (const from of queue) {
      for (const { other, there } of this.edgesOf(from, links)) {
        if (other.op !== "variable" || this.terms.has(other.index)) continue;
        this.setTerm(other.index, partner(this.terms.get(from) as Lam, there));
        queue.push(other.index);
      }
    }
  }

  avoidBinders(goals: readonly Avoid[]): void {
    const bans = goals.map(
      ({ names, unless }): Ban => ({
        names: new Set(this.value<Name[]>(names)),
        unless: unless && this.value<Name>(unless),
      }),
    );
    for (const [index, t] of this.terms) {
      const own = bans.filter((_, i) => goals[i]?.subject.includes(index));
      if (own.length > 0) this.setTerm(index, variant(this.dice, t, this.pool, { bans: own, keep: 1 }));
    }
  }
}
