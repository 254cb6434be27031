import { relative } from "node:path";
import { build } from "esbuild";
import type { Plugin } from "vitest/config";
import { packagePath } from "../../src/package-root.ts";

const SOURCES = packagePath("src");
const BUILT = packagePath(".build", "src");

/** The files that Node is to load itself. */
export const NATIVE = /[\\/]\.build[\\/]src[\\/]/;

/** Gives tests the sources as native modules. Vitest's own turn each import into a getter, which slows the VM badly. */
export function nativeSources(): Plugin {
  return {
    name: "native-sources",
    enforce: "pre",
    async config() {
      await build({
        entryPoints: ["src/**/*.ts"],
        absWorkingDir: packagePath(),
        outdir: BUILT,
        ...{ bundle: true, splitting: true, sourcemap: true, format: "esm", platform: "node", packages: "external" },
      });
    },
    async resolveId(specifier, importer) {
      const resolved = await this.resolve(specifier, importer);
      const path = resolved?.id.endsWith(".ts") ? relative(SOURCES, resolved.id) : "..";
      return path.startsWith("..") ? resolved : `${BUILT}/${path.replace(/\.ts$/, ".js")}`.replaceAll("\\", "/");
    },
  };
}
