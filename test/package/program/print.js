// For Node, Deno and Bun. It has no top-level await, so that it can be bundled as CommonJS.
import { exercise, runInQuickJs } from "./exercise.js";

runInQuickJs().then((script) => console.log(JSON.stringify({ ...exercise(), script })));
