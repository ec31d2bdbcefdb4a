// The 14 rules of Apinis and Ahman (figure 1, and sections 5 and 9), each read upwards:
// from a conclusion to the premises that it needs, or the reason why the rule cannot give it.
import * as E from "fp-ts/lib/Either.js";
import { identity, pipe } from "fp-ts/lib/function.js";
import { isMember, snoc } from "../lambda/context.js";
import { Alpha, type Judgment, Subst, VarAlpha, VC } from "../lambda/judgment.js";
import { sameTerm } from "../lambda/term.js";
import { freeSet } from "../lambda/variables.js";

export type Reason =
  | "wrong-judgment"
  | "wrong-shape"
  | "context-not-empty"
  | "context-empty"
  | "different-globals"
  | "not-innermost"
  | "shadowed"
  | "not-the-variable"
  | "is-the-variable"
  | "wrong-result"
  | "binder-renamed"
  | "capture"
  | "binder-in-context";

export type Outcome = E.Either<Reason, readonly Judgment[]>;

type Rule<J> = (conclusion: J) => Outcome;

const axiom: Outcome = E.right([]);
const from = (...premises: Judgment[]): Outcome => E.right(premises);

/** A side condition. Of several that fail, the first gives the reason. */
const provided = (holds: boolean, otherwise: Reason): ((outcome: Outcome) => Outcome) =>
  holds ? identity : (outcome) => (E.isLeft(outcome) ? outcome : E.left(otherwise));

const GlobalVA: Rule<VarAlpha> = ({ xs, ys, x, y }) =>
  xs === null && ys === null ? pipe(axiom, provided(x === y, "different-globals")) : E.left("context-not-empty");

const HereVA: Rule<VarAlpha> = ({ xs, ys, x, y }) =>
  xs !== null && ys !== null
    ? pipe(axiom, provided(x === xs.last, "not-innermost"), provided(y === ys.last, "not-innermost"))
    : E.left("context-empty");

const ThereVA: Rule<VarAlpha> = ({ xs, ys, x, y }) =>
  xs !== null && ys !== null
    ? pipe(
        from(VarAlpha(xs.init, ys.init, x, y)),
        provided(x !== xs.last, "shadowed"),
        provided(y !== ys.last, "shadowed"),
      )
    : E.left("context-empty");

const VarA: Rule<Alpha> = ({ xs, ys, t, u }) =>
  t.kind === "Var" && u.kind === "Var" ? from(VarAlpha(xs, ys, t.name, u.name)) : E.left("wrong-shape");

const AppA: Rule<Alpha> = ({ xs, ys, t, u }) =>
  t.kind === "App" && u.kind === "App"
    ? from(Alpha(xs, ys, t.fun, u.fun), Alpha(xs, ys, t.arg, u.arg))
    : E.left("wrong-shape");

const AbsA: Rule<Alpha> = ({ xs, ys, t, u }) =>
  t.kind === "Abs" && u.kind === "Abs"
    ? from(Alpha(snoc(xs, t.name), snoc(ys, u.name), t.body, u.body))
    : E.left("wrong-shape");

const SubstVarEq: Rule<Subst> = ({ t, x, u, v }) =>
  t.kind === "Var"
    ? pipe(axiom, provided(t.name === x, "not-the-variable"), provided(sameTerm(v, u), "wrong-result"))
    : E.left("wrong-shape");

const SubstVarNeq: Rule<Subst> = ({ t, x, v }) =>
  t.kind === "Var"
    ? pipe(axiom, provided(t.name !== x, "is-the-variable"), provided(sameTerm(v, t), "wrong-result"))
    : E.left("wrong-shape");

const SubstApp: Rule<Subst> = ({ t, x, u, v }) =>
  t.kind === "App" && v.kind === "App"
    ? from(Subst(t.fun, x, u, v.fun), Subst(t.arg, x, u, v.arg))
    : E.left("wrong-shape");

const SubstAbsEq: Rule<Subst> = ({ t, x, v }) =>
  t.kind === "Abs"
    ? pipe(
        axiom,
        provided(t.name === x, "not-the-variable"),
        // Compared only if the binder is x: a search that tries this rule at every binder stays linear.
        E.filterOrElse(
          () => sameTerm(v, t),
          (): Reason => "wrong-result",
        ),
      )
    : E.left("wrong-shape");

const SubstAbsNF: Rule<Subst> = ({ t, x, u, v }) =>
  t.kind === "Abs" && v.kind === "Abs"
    ? pipe(
        from(Subst(t.body, x, u, v.body)),
        provided(t.name !== x, "is-the-variable"),
        provided(!freeSet(u).has(t.name), "capture"),
        provided(v.name === t.name, "binder-renamed"),
      )
    : E.left("wrong-shape");

const VCVar: Rule<VC> = ({ t }) => (t.kind === "Var" ? axiom : E.left("wrong-shape"));

const VCApp: Rule<VC> = ({ xs, t }) => (t.kind === "App" ? from(VC(xs, t.fun), VC(xs, t.arg)) : E.left("wrong-shape"));

const VCAbs: Rule<VC> = ({ xs, t }) =>
  t.kind === "Abs"
    ? pipe(from(VC(xs, t.body)), provided(!isMember(t.name, xs), "binder-in-context"))
    : E.left("wrong-shape");

const TABLE = {
  VarAlpha: { GlobalVA, HereVA, ThereVA },
  Alpha: { VarA, AppA, AbsA },
  Subst: { SubstVarEq, SubstVarNeq, SubstApp, SubstAbsEq, SubstAbsNF },
  VC: { VCVar, VCApp, VCAbs },
};

type Form = Judgment["judgment"];

export type RuleName = { [F in Form]: keyof (typeof TABLE)[F] }[Form];

export const RULES_OF = Object.fromEntries(
  Object.entries(TABLE).map(([form, rules]) => [form, Object.keys(rules)]),
) as Record<Form, RuleName[]>;

export const RULE_NAMES: readonly RuleName[] = Object.values(RULES_OF).flat();

export function applyRule(name: RuleName, conclusion: Judgment): Outcome {
  const rule = (TABLE[conclusion.judgment] as Partial<Record<RuleName, Rule<Judgment>>>)[name];
  return rule === undefined ? E.left("wrong-judgment") : rule(conclusion);
}

/** The rule that can conclude `judgment`, with its premises. The rules exclude each other, so there is at most one. */
export function onlyRule(judgment: Judgment): { rule: RuleName; premises: readonly Judgment[] } | undefined {
  for (const rule of RULES_OF[judgment.judgment]) {
    const outcome = applyRule(rule, judgment);
    if (E.isRight(outcome)) return { rule, premises: outcome.right };
  }
  return undefined;
}
