// `npm run bundle`: the command as one file, and the package's exports with the workers.
import { existsSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { type BuildOptions, build } from "esbuild";
import { vmPlugin } from "./vm-plugin.ts";

const common: BuildOptions = {
  bundle: true,
  platform: "node",
  target: "node20",
  logLevel: "error",
  outdir: "dist",
  plugins: [vmPlugin],
};

const asCommonJs: BuildOptions = { ...common, format: "cjs", outExtension: { ".js": ".cjs" } };

// Shared chunks are named by their content, so those of an earlier build would stay.
for (const name of existsSync("dist") ? readdirSync("dist") : [])
  if (/^chunk-.*\.js$/.test(name)) rmSync(`dist/${name}`);

await Promise.all([
  build({ ...asCommonJs, entryPoints: { dstsim: "src/cli/launch.ts" } }),
  build({
    ...asCommonJs,
    entryPoints: { commands: "src/cli/dstsim.ts" },
    external: ["tinypool"],
    define: { "import.meta.url": "bundleUrl" },
    // The launcher evaluates it as it is, and calls this function.
    banner: { js: "(function (require, bundleUrl) {" },
    footer: { js: "})" },
  }),
  build({
    ...common,
    entryPoints: ["src/index.ts", "src/**/*worker.ts"],
    format: "esm",
    splitting: true,
    packages: "external",
    entryNames: "[name]",
  }),
]);

// esbuild escapes strings, but not regular expressions or tagged templates.
const unescaped = /.*[^\0-~].*/.exec(readFileSync("dist/commands.cjs", "utf8"));
if (unescaped) throw new Error(`The launcher reads only ASCII, so write \\u escapes here: ${unescaped[0].trim()}`);
