import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { compileFunction } from "node:vm";

export const requireHere: NodeJS.Require = createRequire(import.meta.url);

/**
 * Evaluates a private instance of an installed CommonJS module, with `parts` in place of the modules that it requires.
 * The file is not changed, and other users of the package in this process are not affected.
 */
export function loadWithParts<Exports>(specifier: string, parts: Record<string, object>): Exports {
  const filename = requireHere.resolve(specifier);
  const module = { exports: {} };
  const evaluate = compileFunction(readFileSync(filename, "utf8"), ["module", "require"], { filename });
  evaluate(module, (name: string) => parts[name] ?? createRequire(filename)(name));
  return module.exports as Exports;
}
