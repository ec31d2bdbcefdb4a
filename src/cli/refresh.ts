import type { Command } from "commander";
import { vcRefresh } from "../lambda/subst.js";
import { parseTerm } from "../notation/parse-term.js";
import { refreshGoals } from "../prover/evidence.js";
import { writeLine } from "./io.js";
import {
  addCertificateFlags,
  addLimits,
  argument,
  type CertificateFlags,
  example,
  nameArgument,
  noting,
} from "./options.js";
import { showTerm, writeGoals } from "./results.js";

export function define(command: Command): void {
  command
    .description("rename the binders of T so that none is among the names (vcRefresh)")
    .argument("<T>", "a term; @FILE or - reads it from a file or standard input")
    .argument("[name...]", "the names that no binder may have")
    .option("--certify", "write the certificates of AlphaVcRefresh and vcRefreshProp instead");
  const limits = addLimits(addCertificateFlags(command), "size", "proofSteps", "output");
  example(command, "refresh 'λx. λy. x y' y");

  command.action(async (term: string, names: string[], flags: CertificateFlags) => {
    const t = await argument("the term", term, noting(parseTerm, flags), limits);
    const xs = names.map((name) => nameArgument(name, flags));
    await (flags.certify
      ? writeGoals(refreshGoals(t, xs), flags, limits)
      : writeLine(showTerm(vcRefresh(t, xs), flags, limits)));
  });
}
