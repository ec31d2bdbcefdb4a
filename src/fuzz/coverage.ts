// Turns the workers' samples into lines and branches of the TypeScript source, through c8.
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { Report } from "c8";
import { attempt } from "../files/system.js";
import type { Sample } from "./profiler.js";
import type { CoveredFile } from "./run.js";

interface Position {
  readonly line: number;
  readonly column: number;
}

interface Span {
  readonly start: Position;
  readonly end: Position;
}

/** The parts of Istanbul's JSON that are read. c8 makes each line a statement. */
interface FileCoverage {
  readonly s: Record<string, number>;
  readonly statementMap: Record<string, Span>;
  readonly b: Record<string, number[]>;
  readonly branchMap: Record<string, { loc: Span }>;
  readonly f: Record<string, number>;
  readonly fnMap: Record<string, { loc: Span }>;
}

const ROOT = fileURLToPath(new URL("../../", import.meta.url));

async function throughC8(dir: string, results: readonly Sample["running"][]): Promise<Map<string, FileCoverage>> {
  const tempDirectory = join(dir, "v8");
  attempt("write", dir, () => {
    mkdirSync(tempDirectory, { recursive: true });
    for (const [i, result] of results.entries())
      writeFileSync(join(tempDirectory, `${i}.json`), JSON.stringify({ result }));
  });
  const everything = { exclude: [], excludeNodeModules: false, allowExternal: true, resolve: "", wrapperLength: 0 };
  await new Report({ ...everything, reporter: ["json"], tempDirectory, reportsDirectory: dir }).run();
  const files: Record<string, FileCoverage> = JSON.parse(readFileSync(join(dir, "coverage-final.json"), "utf8"));
  return new Map(Object.entries(files).map(([path, file]) => [path.slice(ROOT.length).replaceAll("\\", "/"), file]));
}

const linesWhere = ({ s, statementMap }: FileCoverage, ran: boolean): number[] =>
  Object.entries(statementMap).flatMap(([id, { start }]) => ((s[id] as number) > 0 === ran ? start.line : []));

const isBefore = (a: Position, b: Position): boolean => a.line < b.line || (a.line === b.line && a.column < b.column);

/** V8 lists a block only where its count differs from what is around it, so a branch is judged by what did not run. */
function reached(file: FileCoverage, at: Position): boolean {
  const idle = [
    ...Object.entries(file.branchMap).filter(([id]) => file.b[id]?.[0] === 0),
    ...Object.entries(file.fnMap).filter(([id]) => file.f[id] === 0),
  ];
  return (
    (file.s[at.line - 1] ?? 0) > 0 && !idle.some(([, { loc }]) => !isBefore(at, loc.start) && isBefore(at, loc.end))
  );
}

/** The source travels inside the source map, so an installed package has it too. */
const sourceOf = (path: string): string =>
  JSON.parse(readFileSync(join(ROOT, path.replace(/^src/, "dist").replace(/\.ts$/, ".js.map")), "utf8"))
    .sourcesContent[0];

export async function coverageOf(samples: ReadonlyMap<string, readonly Sample[]>): Promise<CoveredFile[]> {
  const loading = [...samples.values()][0]?.[0]?.loading;
  if (loading === undefined) return [];
  const dir = attempt("write", tmpdir(), () => mkdtempSync(join(tmpdir(), "alphacert-")));
  try {
    const idle = await throughC8(join(dir, "loading"), [loading]);
    const claims: [string, Map<string, FileCoverage>][] = [];
    for (const [id, own] of samples)
      claims.push([
        id,
        await throughC8(join(dir, String(claims.length)), [loading, ...own.map(({ running }) => running)]),
      ]);
    return [...idle].map(([path, atRest]): CoveredFile => {
      const source = sourceOf(path);
      const text = source.split("\n");
      // A line that loading alone runs, or that holds no code, says nothing about any claim.
      const lines = linesWhere(atRest, false).filter(
        (line) => /^\s*[^\s/]/.test(text[line - 1] ?? "") && /\w/.test(text[line - 1] ?? ""),
      );
      const files = claims.map(([id, all]) => [id, all.get(path) as FileCoverage] as const);
      const starts = files
        .flatMap(([, { branchMap }]) => Object.values(branchMap).map(({ loc }) => loc.start))
        .filter((at) => !reached(atRest, at));
      const branches = new Map(starts.map((at) => [`${at.line}:${at.column}`, at]));
      const byClaim = files.map(([claim, file]) => ({
        claim,
        lines: linesWhere(file, true).filter((line) => lines.includes(line)),
        branches: [...branches].flatMap(([id, at]) => (reached(file, at) ? id : [])),
      }));
      return {
        path,
        source,
        lines,
        branches: [...branches.keys()],
        claims: byClaim.filter((hit) => hit.lines.length + hit.branches.length > 0),
      };
    });
  } finally {
    rmSync(dir, { recursive: true, force: true });
  }
}
