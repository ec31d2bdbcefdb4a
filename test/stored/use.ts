import * as a from "alphacert";
import { type AuditOptions, type AuditResult, audit, type Implementation, type Program } from "alphacert/audit";
import * as g from "alphacert/generators";

const limits: a.Limits = { size: 1, proofSteps: 1, output: 1, steps: 1, nodes: 1, work: 1 };
const parse: a.ParseOptions = { singleLetter: true };
const x: a.Name = a.fresh(["x"]);
const t: a.Lam = a.App(a.Abs(x, a.Var(x)), a.parseTerm("x", parse));
const parts: (string | a.Lam)[] = t.kind === "App" ? [t.fun, t.arg] : t.kind === "Abs" ? [t.name, t.body] : [t.name];
const tree: a.Tree = a.toTree(t);
const terms: a.Lam[] = [a.fromTree(tree), a.ssubst(t, x, t), a.subst(t, x, t), a.vcRefresh(t, [x]), a.normalise(t, limits)];
const d: a.LamDB = a.AppDB(a.AbsDB(a.RelDB(0)), a.VarDB(x));
const dbs: a.LamDB[] = [a.Lam2DB([x], t), a.findVar([x], 0, x), a.lift(1, 0, d), a.substDBCtx(d, 0, d), a.substDB(d, x, d)];
const truths: boolean[] = [a.sameTerm(t, t), a.decAlpha([], [], t, t), a.decVarAlpha([], [], x, x), a.eqDB(d, d)];
const texts: string[] = [...a.FV(t), ...a.Vars(t), a.printTerm(t, limits), a.printDB(d, limits)];
const goals: a.Judgment[] = [
  "x =α x",
  { judgment: "VarAlpha", xs: [], ys: [], x, y: x },
  { judgment: "Alpha", xs: [], ys: [], t, u: t },
  { judgment: "Subst", t, x, u: t, v: t },
  { judgment: "VC", xs: [], t },
];
const write: a.WriteOptions = { compact: true, terms: "tree", pretty: true, limits };
const { holds, certificate }: a.Proof = a.prove(goals[0], write);
const options: a.CheckOptions = { goal: goals[1], limits };
const { verdict, kind, name, statement, steps, errors, moreErrors }: a.CheckResult = a.check(certificate, options);
const { pointer, line, column, rule, code, message }: a.CheckError = errors[0];
const numbers: number[] = [a.height(t), t.size, steps, moreErrors, line, column];
const why = (e: a.InputError): unknown => (e instanceof a.ParseError ? e.offset : e instanceof a.LimitError ? e.limit : e.message);

const target: Implementation | Program = holds ? { subst: (u: a.Tree) => u } : truths[0] ? { module: "m" } : { command: ["c"] };
const how: AuditOptions = { seed: 1, runs: 1, time: 1, timeout: 1, names: [x], out: "o" };
const [{ operation, status, tested, counterexample, fault }]: AuditResult[] = await audit(target, how);

const size: g.GeneratorOptions & g.Contexts = { names: [x], maxSize: 1, xs: [x], ys: [x] };
g.terms(size).map(a.height);
g.contexts(size).map(a.fresh);
for (const pairs of [g.alphaPairs(size), g.nearMisses(size)]) pairs.map(({ t, u }) => a.sameTerm(t, u));
g.definedSubstitutions(size).map(({ t, x, u, v }) => a.sameTerm(a.subst(t, x, u), v));
g.capturingSubstitutions(size).map(({ t, x, u }) => a.subst(t, x, u));
g.vcTerms(size).map(({ xs, t }) => a.vcRefresh(t, xs));
