import { distance } from "fastest-levenshtein";

/** A sentence to append to a message, or nothing if no known word is close. */
export function didYouMean(word: string, known: readonly string[]): string {
  const lower = word.slice(0, 100).toLowerCase();
  const [best] = known
    .map((candidate) => ({ candidate, edits: distance(lower, candidate.toLowerCase()) }))
    .filter(({ candidate, edits }) => edits <= Math.min(3, Math.floor((candidate.length + 1) / 2.5)))
    .sort((a, b) => a.edits - b.edits);
  return best === undefined ? "" : `; did you mean "${best.candidate}"?`;
}
