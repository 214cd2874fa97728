// Checks that the .qs files are as the QDK's formatter would write them. With --write, formats them.
import { readFileSync, readdirSync, writeFileSync } from "node:fs";
import { join, relative } from "node:path";
import { fileURLToPath } from "node:url";
import { LanguageService, initSync } from "./node_modules/qsharp-lang/lib/web/qsc_wasm.js";

const project = fileURLToPath(new URL(".", import.meta.url));
initSync({ module: readFileSync(join(project, "node_modules/qsharp-lang/lib/web/qsc_wasm_bg.wasm")) });

// With no manifest to find, the service treats each file on its own, which is all that formatting needs.
const service = new LanguageService();
const host = Object.fromEntries(
  ["readFile", "listDirectory", "resolvePath", "fetchGithub", "findManifestDirectory"].map((name) => [name, async () => null]),
);
const updates = service.start_update_loop(() => {}, () => {}, host, () => new Promise(setImmediate));

function applyEdits(text, edits) {
  const lineStarts = [0, ...[...text.matchAll(/\n/g)].map((match) => match.index + 1)];
  const offset = ({ line, character }) => lineStarts[line] + character;
  return edits.reduceRight(
    (edited, { range, newText }) => edited.slice(0, offset(range.start)) + newText + edited.slice(offset(range.end)),
    text,
  );
}

for (const name of readdirSync(join(project, "src"), { recursive: true }).filter((name) => name.endsWith(".qs"))) {
  const path = join(project, "src", name);
  const text = readFileSync(path, "utf8");
  service.update_document(path, 1, text, "qsharp");
  if ((await service.wait_for_document_version(path, 1, 60_000)) !== "ready") {
    throw new Error(`The QDK did not load ${path}.`);
  }

  const edits = service.get_format_changes(path);
  if (edits.length > 0 && process.argv.includes("--write")) {
    writeFileSync(path, applyEdits(text, edits));
  } else if (edits.length > 0) {
    console.error(`${relative(".", path)}:${edits[0].range.start.line + 1}: not formatted; run this script with --write`);
    process.exitCode = 1;
  }
}

service.stop_update_loop();
await updates;
