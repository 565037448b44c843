// workerd compiles no WebAssembly at run time, so QuickJS comes as a module of the worker.
import variant from "@jitl/quickjs-wasmfile-release-sync";
import { newVariant } from "quickjs-emscripten-core";
import { exercise, runInQuickJs } from "./exercise.js";
import wasmModule from "./quickjs.wasm";

export default {
  async test() {
    console.log(JSON.stringify({ ...exercise(), script: await runInQuickJs(newVariant(variant, { wasmModule })) }));
  },
};
