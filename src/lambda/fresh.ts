import type { Name } from "./term.js";

// Fresh names are z, z1, z2, …, ranked 1, 2, 3, …; any other name has rank 0.
// Ranks are bigints because a name may carry any number of digits.
export function rankOf(name: Name): bigint {
  if (name === "z") return 1n;
  return name[0] === "z" && /^z[1-9]\d*$/.test(name) ? BigInt(name.slice(1)) + 1n : 0n;
}

export const nameAbove = (rank: bigint): Name => (rank === 0n ? "z" : `z${rank}`);

export const higher = (a: bigint, b: bigint): bigint => (a > b ? a : b);

export function topRank(names: Iterable<Name>): bigint {
  let top = 0n;
  for (const name of names) top = higher(top, rankOf(name));
  return top;
}

/** The name after the last of z, z1, z2, … that is in `names`. */
export const fresh = (names: readonly Name[]): Name => nameAbove(topRank(names));
