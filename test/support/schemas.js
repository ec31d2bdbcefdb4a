import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { Ajv2020 } from "ajv/dist/2020.js";
import { ROOT } from "./cli.js";

export const readJson = (path) => JSON.parse(readFileSync(path, "utf8"));

const ajv = new Ajv2020({
  allowUnionTypes: true,
  schemas: readdirSync(`${ROOT}/schema`).map((name) => readJson(`${ROOT}/schema/${name}`)),
});

export const assertFits = (name, json) => assert.ok(ajv.validate(`urn:alphacert:${name}`, json), ajv.errorsText());
