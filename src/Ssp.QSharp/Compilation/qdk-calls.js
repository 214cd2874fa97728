// The calls that QdkEngine makes. Sources arrive as JSON, and so do the QDK's diagnostics on the way back.
import { get_qir, initSync, run } from "qsc_wasm";

function program(sources, profile) {
  const root = { sources: JSON.parse(sources), languageFeatures: [], dependencies: {} };
  const projectType = root.sources[0][0].endsWith(".qasm") ? "openqasm" : "qsharp";
  return { packageGraphSources: { root, packages: {}, hasManifest: true }, profile, projectType };
}

// The QDK throws its diagnostics as a string. Anything else is a crash, which the host must see.
function answer(call) {
  try {
    return { output: call(), errors: "" };
  } catch (error) {
    if (typeof error !== "string") throw error;
    return { output: "", errors: error };
  }
}

function firstDump(sources, expression) {
  const events = [];
  run(program(sources, "unrestricted"), expression, (event) => events.push(JSON.parse(event)), 1);
  const failure = events.find((event) => event.success === false);
  if (failure) throw JSON.stringify(failure.result.errors ?? failure.result);
  return JSON.stringify(events.find((event) => event.type === "DumpMachine").state);
}

globalThis.qdk = {
  allocate: (length) => new Uint8Array(length),
  start: (module) => void initSync({ module }),
  compile: (sources, profile) => answer(() => get_qir(program(sources, profile))),
  dump: (sources, expression) => answer(() => firstDump(sources, expression)),
};
