import { readFileSync } from "node:fs";
import { expect, it } from "vitest";
import { digest } from "../../../src/disk-cache.ts";
import { WARM_UP } from "../../../src/vm/bytecode/warm-up.ts";
import { compile } from "../../../src/vm/compiler/compile.ts";
import { FORMAT_VERSION } from "../../../src/vm/compiler/format.ts";

it("has a new format version whenever it emits something else, since the version keys users' caches", () => {
  const sources = [WARM_UP, readFileSync(new URL("../differential/driver.lua", import.meta.url), "latin1")];
  const emitted = sources.flatMap((source) => [compile(source, false), compile(source, true)]);
  expect([FORMAT_VERSION, digest(Buffer.concat(emitted)).slice(0, 12)]).toEqual([6, "aa715f504bf6"]);
});
