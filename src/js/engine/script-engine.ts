import type { QuickJSSyncVariant, QuickJSWASMModule } from "quickjs-emscripten-core";
import { ASError, invalidArgument, messageOf } from "../../as/errors";

interface Memory {
  readonly buffer: ArrayBuffer;
  grow(pages: number): number;
}
declare const WebAssembly: { Memory: new (pages: { initial: number; maximum: number }) => Memory };

const PAGE_BYTES = 2 ** 16;
/** As QuickJS was compiled. */
const PAGES = { initial: 256, maximum: 32768 };
/** Its stack and static data, and room for each open sandbox, which no script is charged for. */
const RESERVED_BYTES = 6 * 2 ** 20;
const BYTES_PER_SANDBOX = 2 ** 19;
/** Each crash loses some of the stack for good. */
const MAX_CRASHES = 16;
const INSTALL = "npm install quickjs-emscripten-core @jitl/quickjs-wasmfile-release-sync";

/** @internal One instance of QuickJS. Its own memory limit misses allocations, so the WebAssembly memory is capped. */
export class Machine {
  module: QuickJSWASMModule | undefined = undefined;
  readonly memory = new WebAssembly.Memory(PAGES);
  /** What the running script may use. */
  allowance = 0;
  /** Whether the latest request for more was refused. */
  isExhausted = false;
  sandboxes = 0;
  crashes = 0;

  constructor() {
    const { memory } = this;
    const grow = memory.grow.bind(memory);
    memory.grow = (pages): number => {
      const cap = RESERVED_BYTES + this.sandboxes * BYTES_PER_SANDBOX + this.allowance;
      this.isExhausted = true;
      if (memory.buffer.byteLength + pages * PAGE_BYTES > cap) throw new RangeError("The memory is capped.");
      const before = grow(pages);
      this.isExhausted = false;
      return before;
    };
  }
}

/** QuickJS, ready to run scripts. One engine serves any number of documents, each in a sandbox of its own. */
export class ScriptEngine {
  /** @internal Frees the sandbox of a JSObject that is no longer used. workerd may have no registry. */
  readonly cleanUp =
    typeof FinalizationRegistry === "function"
      ? new FinalizationRegistry<{ dispose(): void }>((sandbox) => sandbox.dispose())
      : undefined;

  /** @internal */
  constructor(
    private current: Machine,
    private readonly load: () => Promise<Machine>,
  ) {}

  /** @internal */
  get machine(): Machine {
    if (this.current.crashes < MAX_CRASHES) return this.current;
    throw new ASError("limit-exceeded", "Scripts have crashed the engine too often. Call loadScriptEngine() again.");
  }

  /** @internal Loading takes a turn of the event loop, so the old instance serves until the new one is ready. */
  reportCrash(machine: Machine): void {
    if (machine.crashes++ > 0) return;
    this.load().then(
      (fresh) => {
        this.current = fresh;
      },
      () => {
        machine.crashes = MAX_CRASHES;
      },
    );
  }
}

type QuickJS = [core: typeof import("quickjs-emscripten-core"), variant: { readonly type: "sync" }];

/** The imports stand right in the `try`, which tells a bundler to go on if the packages are not installed. */
async function importQuickJS(variant: QuickJS[1] | undefined): Promise<QuickJS> {
  try {
    const core = await import("quickjs-emscripten-core");
    return [core, variant ?? (await import("@jitl/quickjs-wasmfile-release-sync")).default];
  } catch (cause) {
    throw new ASError("unsupported", `Running scripts needs QuickJS. Install it with: ${INSTALL}`, { cause });
  }
}

/** @param variant A synchronous variant of quickjs-emscripten, for a runtime that cannot load the usual one. */
export async function loadScriptEngine(variant?: { readonly type: "sync" }): Promise<ScriptEngine> {
  if (variant !== undefined && variant?.type !== "sync") {
    throw invalidArgument("loadScriptEngine takes nothing, or a synchronous QuickJS variant.");
  }
  const [core, base] = await importQuickJS(variant);
  const load = async (): Promise<Machine> => {
    try {
      const machine = new Machine();
      const silence = { print: (): void => {}, printErr: (): void => {} };
      const options = { wasmMemory: machine.memory as never, emscriptenModule: silence as never };
      machine.module = await core.newQuickJSWASMModuleFromVariant(core.newVariant(base as QuickJSSyncVariant, options));
      return machine;
    } catch (cause) {
      throw new ASError("unsupported", `QuickJS cannot start in this runtime: ${messageOf(cause)}`, { cause });
    }
  };
  return new ScriptEngine(await load(), load);
}
