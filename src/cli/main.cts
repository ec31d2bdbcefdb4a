#!/usr/bin/env node
// Loading some sixty ES modules takes several times as long as checking a small file, so for
// `check` the build also joins them into one CommonJS file. It is the same program.
if (process.argv[2] === "check") require("./check.bundle.cjs");
else import("./program.js");
