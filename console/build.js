// Writes dist/, which is committed so that building Sortie needs no Node.js.
// With --check it writes elsewhere, for `npm run check:bundle` to compare.

import { readdir, readFile, rm, writeFile } from "node:fs/promises";
import { build } from "esbuild";

/**
 * @param {string} folder A package's.
 * @returns {Promise<string>}
 */
async function licenceOf(folder) {
  const { name, version } = JSON.parse(await readFile(`${folder}/package.json`, "utf8"));
  const file = (await readdir(folder)).find((entry) => /^licen[cs]e/i.test(entry));
  if (!file) throw new Error(`${name} has no licence file`);
  const text = await readFile(`${folder}/${file}`, "utf8");
  return `== ${name} ${version} ==\n\n${text.replaceAll("\r\n", "\n").trim()}\n`;
}

const outdir = process.argv.includes("--check") ? "../target/console-bundle" : "dist";
await rm(outdir, { recursive: true, force: true });
const { metafile } = await build({
  entryPoints: { "console.min": "src/main.tsx", logo: "src/shell/logo.svg" },
  outdir,
  bundle: true,
  minify: true,
  // Short lines keep each rebuild a small change in Git's store.
  lineLimit: 500,
  format: "esm",
  target: ["es2022", "chrome111", "firefox115", "safari16.4"],
  // The images are those of Leaflet's markers and layer switch, which the console does not use.
  loader: { ".svg": "copy", ".png": "empty" },
  legalComments: "none",
  banner: { js: "/* Built from console/src. Its libraries' licences are in licences.txt. */" },
  metafile: true,
});

const packageFolder = /^.*node_modules\/(@[^/]+\/)?[^/]+/;
const folders = Object.keys(metafile.inputs).flatMap((path) => packageFolder.exec(path)?.[0] ?? []);
const licences = await Promise.all([...new Set(folders)].sort().map(licenceOf));
await writeFile(`${outdir}/licences.txt`, licences.join("\n"));
