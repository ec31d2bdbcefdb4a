import { testDocs } from "../support/docs.js";

testDocs("console rocq");
