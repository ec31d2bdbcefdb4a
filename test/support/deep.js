// Judgments that grow in each direction in which a checker might recurse, or do quadratic work.
const each = (n, make, by = "") => Array.from({ length: n }, (_, i) => make(i)).join(by);

export const binders = (n, stem) => each(n, (i) => `λ${stem}${i}. `);

export const DEEP = {
  "nested binders": (n) => `${binders(n, "x")}x${n - 1} =α ${binders(n, "y")}y${n - 1}`,
  "application spine": (n) => `f${" a".repeat(n)} =α f${" a".repeat(n)}`,
  "ThereVA chain": (n) => `⟨[${each(n, (i) => `x${i}`, ",")}]; g⟩ =vα ⟨[${each(n, (i) => `y${i}`, ",")}]; g⟩`,
  "large u under SubstAbsNF": (n) => {
    const u = each(n, (i) => `u${i}`, " ");
    return `(${binders(n, "y")}x)[x→${u}] ~ ${binders(n, "y")}${u}`;
  },
  "long context under VCAbs": (n) => `VC [${each(n, (i) => `c${i}`, ",")}] (${binders(n, "x")}x0)`,
};
