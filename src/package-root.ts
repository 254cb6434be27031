import { existsSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";

function findRoot(folder: string): string {
  return existsSync(join(folder, "package.json")) ? folder : findRoot(dirname(folder));
}

const root: string = findRoot(dirname(fileURLToPath(import.meta.url)));

/** The path of something that the package ships, the same from the sources and from the bundle. */
export function packagePath(...parts: string[]): string {
  return join(root, ...parts);
}

export function packageInfo(): { version: string; description: string } {
  return JSON.parse(readFileSync(packagePath("package.json"), "utf8"));
}
