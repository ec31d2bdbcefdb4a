// The cases of an audit. Most faults in substitution need the implementation's own fresh names in
// the input, so each new name that it shows is worked back into the case that provoked it.
import type { Case } from "../claims/values.js";
import type { Dice } from "../generators/dice.js";
import { namesInCase, renameCase } from "../generators/shrink.js";
import { drawTerm, nearMiss, type Pool, variant } from "../generators/terms.js";
import { Abs, App, foldLam, type Lam, mapNames, type Name, Var } from "../lambda/term.js";
import { Vars } from "../lambda/variables.js";
import type { OperationName } from "./protocol.js";

/** After the letters come names that programs often make up. */
const NAMES: readonly Name[] = [..."xyzabcdefghijklmnopqrstuvw", "x0", "x1", "y1", "z1", "v0", "v1", "v2", "_0", "_1"];

const MAX_LEARNED = 200;
const MAX_NODES = 400;

/** A name such as v12, as its stem and its number. */
export function numbered(name: Name): readonly [string, number] | undefined {
  const [, stem, digits] = /^(\D{1,40})(0|[1-9]\d{0,8})$/.exec(name) ?? [];
  return stem === undefined ? undefined : [stem, Number(digits)];
}

function editAnywhere(dice: Dice, t: Lam, edit: (part: Lam) => Lam): Lam {
  let countdown = dice.int(0, t.size - 1);
  const visit = (part: Lam): Lam => (countdown-- === 0 ? edit(part) : part);
  return foldLam<Lam>(t, {
    Var: visit,
    App: (_, f, a) => visit(App(f, a)),
    Abs: ({ name }, body) => visit(Abs(name, body)),
  });
}

export class Inputs {
  /** The highest number seen after each stem in their new names. */
  readonly counters = new Map<string, number>();
  readonly restriction: readonly Name[] | undefined;
  private readonly base: readonly Name[];
  private readonly allowed: ReadonlySet<Name> | undefined;
  private readonly learned: Name[] = [];
  /** The last substitution that showed new names, and how many more cases are to follow from it. */
  private chain: { input: Case; names: readonly Name[]; left: number; piling: boolean } | undefined;

  constructor(allowed: readonly Name[] | undefined) {
    this.restriction = allowed;
    this.base = allowed ?? NAMES;
    this.allowed = allowed && new Set(allowed);
  }

  /** An implementation that has only an alphabet to choose from must be left enough of it to rename every binder. */
  permits(input: Case): boolean {
    const { allowed } = this;
    if (allowed === undefined) return true;
    const names = namesInCase(input);
    const binders = foldLam<number>(input[0] as Lam, { Var: () => 0, App: (_, f, a) => f + a, Abs: (_, n) => n + 1 });
    return names.every((name) => allowed.has(name)) && (allowed.size < 16 || names.length + binders < allowed.size);
  }

  /** The names to draw one case from. */
  names(dice: Dice, count: number): Name[] {
    const known =
      this.learned.length > 0 && dice.chance(0.6)
        ? dice.some(dice.chance(0.5) ? this.learned.slice(0, 6) : this.learned, dice.int(1, count - 1))
        : [];
    const common = dice.chance(0.7) ? this.base.slice(0, count + 1) : this.base;
    return [...new Set([...known, ...dice.some(common, count)])].slice(0, count);
  }

  /** Takes note of the names in an answer of `subst` that were not in its input. */
  learn(input: Case, answer: Lam): void {
    const old = new Set(namesInCase(input));
    const names = [...new Set(Vars(answer))].filter(
      (name) => !old.has(name) && name.length < 200 && (this.allowed?.has(name) ?? true),
    );
    for (const name of names) {
      const [stem, n] = numbered(name) ?? [];
      if (stem !== undefined && n !== undefined && this.counters.size < MAX_LEARNED)
        this.counters.set(stem, Math.max(n, this.counters.get(stem) ?? 0));
      if (this.learned.includes(name)) continue;
      // The earliest names stay; the rest make way for newer ones.
      if (this.learned.push(name) > MAX_LEARNED) this.learned.splice(MAX_LEARNED / 2, 1);
    }
    if (names.length > 0) this.chain = { left: -1, piling: false, ...this.chain, input, names };
  }

  /** The chain's case, with one of its new names put in. */
  private followUp(dice: Dice): Case | undefined {
    const { chain } = this;
    if (chain === undefined) return undefined;
    if (chain.left < 0) {
      // Piling every name that it offers into the replacement finds the end of a fixed supply.
      chain.piling = dice.chance(0.04);
      chain.left = chain.piling ? 70 : dice.int(0, 6);
    }
    const [t, x, u] = chain.input as [Lam, Name, Lam];
    if (chain.left-- === 0 || t.size + u.size > MAX_NODES) {
      this.chain = undefined;
      return undefined;
    }
    const seen = dice.pick(chain.names);
    const [stem] = numbered(seen) ?? [];
    // A counter that lasts between calls never repeats a name, so its next one is guessed.
    const name =
      stem !== undefined && !chain.piling && dice.chance(0.3) ? `${stem}${(this.counters.get(stem) ?? 0) + 1}` : seen;
    const instead = (old: Name): Case => renameCase(chain.input, (other) => (other === old ? name : other));
    const intoU = (): Case => [t, x, App(u, Var(name))];
    if (chain.piling) return intoU();
    return dice.pick<() => Case>([
      intoU,
      () => [editAnywhere(dice, t, (part) => App(part, Var(name))), x, u],
      () => [editAnywhere(dice, t, (part) => Abs(name, part)), x, u],
      () => [t, name, u],
      () => instead(x),
      () => instead(dice.pick(namesInCase(chain.input))),
    ])();
  }

  private fresh(op: OperationName, dice: Dice, index: number): Case {
    const kind = index < 20 ? "tiny" : dice.pick(["tiny", "tiny", "plain", "plain", "plain", "deep", "wide", "large"]);
    const names = this.names(
      dice,
      kind === "wide" ? dice.int(10, 32) : kind === "deep" ? dice.int(2, 20) : dice.int(2, 5),
    );
    const pool: Pool = { names, spare: this.base.filter((name) => !names.includes(name)) };
    const x = dice.pick(names);
    const size = (): number => (kind === "tiny" ? dice.int(1, Math.min(7, 1 + index)) : dice.int(3, 24));
    const spine = (): Lam =>
      dice
        .some(names, names.length)
        .map<Lam>(Var)
        .reduce((f, a) => App(f, a));
    let t = drawTerm(dice, kind === "large" && dice.chance(0.5) ? dice.int(40, 120) : size(), pool, [x, ...names]);
    if (kind === "wide" && op !== "subst") t = App(t, spine());
    if (kind === "deep") {
      const others = dice.chance(0.8) ? names.filter((name) => name !== x) : names;
      const distinct = dice.chance(0.5) ? dice.some(others, others.length) : [];
      for (let depth = dice.int(8, dice.chance(0.2) ? 40 : 18); depth > 0; depth--)
        t = Abs(distinct.pop() ?? dice.pick(others), t);
    }
    if (op === "freeVars") return [t];
    if (op === "subst")
      return [
        t,
        x,
        kind === "wide" || (kind === "deep" && dice.chance(0.3))
          ? spine()
          : drawTerm(dice, kind === "large" ? dice.int(40, 120) : size(), pool, names),
      ];
    const twin = variant(dice, t, pool, { keep: 0.3 });
    const [from, to] = [dice.pick(Vars(twin)), dice.pick(names)];
    const u = dice.pick<() => Lam>([
      () => twin,
      () => twin,
      () => nearMiss(dice, twin, names),
      () => nearMiss(dice, twin, names),
      () => mapNames(twin, (name) => (name === from ? to : name)),
    ])();
    return dice.chance(0.5) ? [t, u] : [u, t];
  }

  /** A case with the sorts of `input` and small terms, in a few of its names and the first that were learned. */
  smallLike(dice: Dice, input: Case): Case {
    const names = [
      ...new Set([...dice.some(namesInCase(input), dice.int(1, 2)), ...this.learned.slice(0, dice.int(0, 3))]),
    ];
    return input.map((value) =>
      typeof value === "string" ? dice.pick(names) : drawTerm(dice, dice.int(1, 6), { names, spare: [] }, names),
    );
  }

  /** The case numbered `index` for an operation. The first are the smallest. */
  next(op: OperationName, dice: Dice, index: number): Case {
    const followUp = op === "subst" ? this.followUp(dice) : undefined;
    if (followUp && this.permits(followUp)) return followUp;
    for (;;) {
      const input = this.fresh(op, dice, index);
      if (this.permits(input)) return input;
    }
  }
}
