// npm run report: the full report (fuzz, necessity, coverage and mutants) in reports/full.
import { spawnSync } from "node:child_process";

const DIR = "reports/full";
const statuses = [
  ["dist/cli/main.cjs", "fuzz", "--seed", "1", "--necessity", "--coverage", "--out", DIR],
  ["mutants/run.js", "--into", DIR],
  ["dist/cli/main.cjs", "report", DIR],
].map((args) => spawnSync(process.execPath, args, { stdio: "inherit" }).status ?? 1);
process.exitCode = Math.max(...statuses);
