import type { Command } from "commander";
import { InputError } from "../base/errors.js";
import { enforce, LimitError, type Limits } from "../base/limits.js";
import { counted, listed, visible } from "../base/text.js";
import { nameOf } from "../files/bytes.js";
import { statementsOf } from "../files/statements.js";
import { type BetaStep, reduce } from "../lambda/reduce.js";
import { captured } from "../lambda/subst.js";
import type { Lam } from "../lambda/term.js";
import { parseTerm } from "../notation/parse-term.js";
import { brief, printTerm } from "../notation/print.js";
import { substGoals } from "../prover/evidence.js";
import { writeGoal } from "../prover/write.js";
import { complain, note, writeLine } from "./io.js";
import { addCertificateFlags, addLimits, argument, type CertificateFlags, example, noting } from "./options.js";
import { showTerm } from "./results.js";

type Flags = CertificateFlags & { readonly file?: string; readonly trace?: boolean };

function traceLine(n: number, { t, x, u, whole }: BetaStep, limits: Limits): string {
  const names = captured(t, x, u).slice(0, 10).map(brief.name);
  const flag = names.length > 0 ? `   -- naive substitution would capture ${listed(names)}` : "";
  return `${String(n).padStart(4)}  ${printTerm(whole(), limits)}${flag}`;
}

/** With --certify, stdout holds certificates and nothing else. */
async function reduceOne(term: Lam, label: string, flags: Flags, limits: Limits): Promise<void> {
  const say = flags.certify ? note : writeLine;
  let written = 0;
  const counting = (text: string): string => {
    written += text.length;
    enforce(limits, "output", written);
    return text;
  };
  if (flags.trace) await say(`   0  ${printTerm(term, limits)}`);
  const steps = reduce(term, limits);
  for (let n = 1; ; n++) {
    const { done, value } = steps.next();
    if (done && flags.certify)
      return note(`normal form, after ${counted(n - 1, "step")}: ${showTerm(value, flags, limits)}`);
    if (done) return writeLine(showTerm(value, flags, limits));
    if (flags.trace) await say(counting(traceLine(n, value, limits)));
    const goals = flags.certify ? substGoals(value.t, value.x, value.u, `${label}step ${n}`) : [];
    if (goals.length > 0)
      await writeLine(counting(goals.map((goal) => writeGoal(goal, { ...flags, limits })).join("\n")));
  }
}

const WHY: Partial<Record<LimitError["limit"], string>> = {
  steps: "the term may have no normal form",
  work: "the term may have no normal form",
  nodes: "the term may grow without bound",
};

async function tryTo(action: () => Promise<void>, where: string): Promise<boolean> {
  try {
    await action();
    return true;
  } catch (error) {
    if (!(error instanceof LimitError)) throw error;
    complain(new InputError(`${where}stopped${WHY[error.limit] ? `, as ${WHY[error.limit]}` : ""}: ${error.message}`));
    return false;
  }
}

async function reduceFile(path: string, flags: Flags, limits: Limits): Promise<void> {
  for await (const statement of statementsOf(path, limits, noting(parseTerm, flags))) {
    if (statement instanceof InputError) complain(statement);
    else if (
      await tryTo(
        () => reduceOne(statement.value, `line ${statement.line}, `, flags, limits),
        `${visible(nameOf(path))}:${statement.line}: `,
      )
    )
      continue;
    // The results that follow stay on the lines where they are expected.
    if (!flags.certify) await writeLine(flags.terms === "tree" ? "null" : "-- no result");
  }
}

export function define(command: Command): void {
  command
    .description("reduce to normal form, in normal order, with the paper's subst")
    .argument("[T]", "a term; @FILE or - reads it from a file or standard input")
    .option("--file <path>", "reduce one term a line")
    .option("--trace", "show each step, and flag those where naive substitution would capture")
    .option("--certify", "write the Alpha and Subst certificates of each step instead");
  const limits = addLimits(addCertificateFlags(command), "steps", "nodes", "work", "size", "proofSteps", "output");
  example(command, "reduce --trace '(λf. f f) (λx. λy. x y)'", "reduce --certify --file terms.lam | alphacert check -");

  command.action(async (text: string | undefined, flags: Flags) => {
    if (flags.file !== undefined && text === undefined) return reduceFile(flags.file, flags, limits);
    if (flags.file !== undefined || text === undefined) throw new InputError("reduce takes either a term or --file");
    const term = await argument("the term", text, noting(parseTerm, flags), limits);
    await tryTo(() => reduceOne(term, "", flags, limits), "");
  });
}
