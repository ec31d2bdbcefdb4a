// V8's block coverage in one thread. It must start before the code that it measures is loaded.
import { type Profiler, Session } from "node:inspector";

export interface Sample {
  /** What merely loading the modules ran. */
  readonly loading: readonly Profiler.ScriptCoverage[];
  readonly running: readonly Profiler.ScriptCoverage[];
}

export type Meter = (action: () => unknown) => Sample;

/** The calculus and the rules. */
const MEASURED = /\/dist\/(lambda\/\w+|checker\/(rules|verify))\.js$/;

/** Starts counting. Call the result once the modules are loaded. */
export function startProfiler(): () => Meter {
  const session = new Session();
  session.connect();
  session.post("Profiler.enable");
  session.post("Profiler.startPreciseCoverage", { callCount: true, detailed: true });
  // A session with its own thread answers at once, and taking the counts resets them.
  const take = (): Profiler.ScriptCoverage[] => {
    let scripts: Profiler.ScriptCoverage[] = [];
    session.post("Profiler.takePreciseCoverage", (error, reply) => {
      if (error) throw error;
      scripts = reply.result.filter(({ url }) => MEASURED.test(url));
    });
    return scripts;
  };
  return () => {
    const loading = take();
    return (action) => {
      take();
      action();
      return { loading, running: take() };
    };
  };
}
