// @ts-check
// Builds dist/. npm runs this before start, test and pack, and on installing from git, so it has
// to work in a fresh clone where nothing is installed yet.
import { execFileSync, execSync } from "node:child_process";
import {
  chmodSync,
  existsSync,
  lstatSync,
  mkdirSync,
  readFileSync,
  realpathSync,
  rmSync,
  unlinkSync,
  writeFileSync,
} from "node:fs";
import { dirname, join } from "node:path";
import { pathToFileURL } from "node:url";

const root = import.meta.dirname;
const compiler = join(root, "node_modules", "typescript", "bin", "tsc");
const bundler = join(root, "node_modules", "esbuild");
/** Standard output stays clean, because scripts read the tarball's name from `npm pack`. */
const quietly = { cwd: root, stdio: [0, 2, 2] };

if (!existsSync(compiler) || !existsSync(bundler)) {
  // A global install hands its own settings down, and would leave out the development packages.
  const local = "--global=false --location=project --prefix=. --include=dev --dry-run=false";
  execSync(`npm ci ${local} --ignore-scripts --no-audit --no-fund`, quietly);
}
// Version 0.1.0 wrote a bundle over the compiler's entry files. The compiler would take those for
// up to date, and a checkout that was built then would go on running the old code.
if (existsSync(join(root, "dist", "bundle"))) rmSync(join(root, "dist"), { recursive: true });
compileServer();
await bundlePages();
await compileWords();
chmodSync(join(root, "dist", "server", "cli", "main.js"), 0o755);
undoLinkToClone();

/**
 * An unchanged file is not written again, so a second start cannot disturb a server that is loading.
 * @returns {void}
 */
function compileServer() {
  const incrementally = ["--incremental", "--tsBuildInfoFile", join("dist", ".tsbuildinfo")];
  try {
    execFileSync(process.execPath, [compiler, ...incrementally], quietly);
  } catch {
    process.exit(1); // The compiler has said why.
  }
}

/**
 * Each page's script is bundled with what it uses of screens/, so that a slow link makes few trips.
 * The large libraries are served as they come, by the import map in index.html.
 * @returns {Promise<void>}
 */
async function bundlePages() {
  const { build } = await import("esbuild");
  const outdir = join(root, "dist", "browser");
  const { outputFiles } = await build({
    absWorkingDir: root,
    entryPoints: ["server/browser/main.ts", "server/browser/records/main.ts"],
    external: ["@xterm/xterm", "@xterm/addon-fit", "uplot"],
    bundle: true,
    splitting: true,
    format: "esm",
    outdir,
    write: false,
  });
  const isCurrent = ({ path, text }) => existsSync(path) && readFileSync(path, "utf8") === text;
  if (outputFiles.every(isCurrent)) return;
  rmSync(outdir, { recursive: true, force: true });
  for (const { path, text } of outputFiles) {
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, text);
  }
}

/**
 * Checks the translations of Octet's own words, and writes them in the form that a server loads.
 * @returns {Promise<void>}
 */
async function compileWords() {
  const reader = pathToFileURL(join(root, "dist", "server", "words", "read-words.js"));
  const { readFolder } = await import(reader.href);
  const text = JSON.stringify(await readFolder(join(root, "server", "words")));
  const path = join(root, "dist", "words.json");
  if (!existsSync(path) || readFileSync(path, "utf8") !== text) writeFileSync(path, text);
}

/**
 * To install globally from git, npm clones the package and installs the clone, globally again.
 * That leaves a link to the clone where the package is about to be unpacked, and the clone is then
 * deleted. So the link has to go. For the same reason package.json bundles one small dependency:
 * npm then unpacks this package before the others, and none of them is written through the link.
 * @returns {void}
 */
function undoLinkToClone() {
  const prefix = process.env.npm_config_global_prefix;
  if (!prefix || !root.includes(join("_cacache", "tmp"))) return;
  const target = join(
    prefix,
    process.platform === "win32" ? "" : "lib",
    "node_modules",
    "octet-server",
  );
  if (!existsSync(target) || !lstatSync(target).isSymbolicLink()) return;
  if (realpathSync(target) !== realpathSync(root)) return;
  unlinkSync(target);
  mkdirSync(target);
}
