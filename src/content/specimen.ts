// V8 forgets a class's layout when no instance is left, and drops all the machine code that was compiled for it. So
// a process that idles between documents would start each burst of work in the bytecode interpreter, and compile
// everything again. The objects of one tiny built-in page are kept to prevent that. No result depends on them.
import { latin1ToBytes } from "../as/bytes";
import { IDENTITY } from "../as/geometry";
import { Lexer } from "../cos/syntax/lexer";
import { Parser } from "../cos/syntax/parser";
import { PDDoc } from "../pd/document/pd-doc";
import { ContentRunner } from "./content-runner";
import type { Device } from "./device";
import { GraphicsState } from "./graphics-state";
import { Interpreter } from "./interpreter";

const stream = (entries: string, data: string): string =>
  `<<${entries}/Length ${data.length}>> stream\n${data}\nendstream`;

/** A font of each format, and an object of each type. */
function specimenFile(): Uint8Array {
  const objects = [
    "<</Type/Catalog/Pages 2 0 R/Lang(en)>>",
    "<</Type/Pages/Kids[3 0 R]/Count 1/MediaBox[0 0 32 32.5]>>",
    "<</Type/Page/Parent 2 0 R/Resources<</Font<</A 4 0 R/B 5 0 R/C 6 0 R/D 7 0 R>>>>>>",
    "<</Subtype/Type1/BaseFont/Helvetica>>",
    "<</Subtype/Type1/BaseFont/Times-Roman>>",
    "<</Subtype/Type0/Encoding/Identity-H/W[0[1]]/ToUnicode 8 0 R>>",
    "<</Subtype/Type1/FontDescriptor<</FontFile 9 0 R>>>>",
    stream("", "1 beginbfchar <6161> <0061> endbfchar"),
    stream("", "%!\n/lenIV -1 /CharStrings /a 4 RD \x8b\x8b\x0d\x0e"),
  ];
  let text = "%PDF-1.7\n";
  let table = `xref\n0 ${objects.length + 1}\n0000000000 65535 f \n`;
  for (const [i, object] of objects.entries()) {
    table += `${String(text.length).padStart(10, "0")} 00000 n \n`;
    text += `${i + 1} 0 obj ${object} endobj\n`;
  }
  return latin1ToBytes(`${text}${table}trailer <</Size 10/Root 1 0 R>>\nstartxref\n${text.length}\n%%EOF`);
}

const CONTENT = "0 0 m 32 0 l 0 32 l W f .5 g BT /A 9 Tf (a) Tj /B 20 Tf (a) Tj /C 9 Tf (aa) Tj /D 9 Tf (a) Tj ET";

/** Runs the built-in page on a device. The result holds all the objects that took part. */
export function runSpecimen(createDevice: (runner: ContentRunner) => Device): Interpreter {
  const doc = PDDoc.open(specimenFile());
  const task = doc.cos.store.task();
  const runner = new ContentRunner(doc.getPage(0), task);
  const parser = new Parser(new Lexer(), task.limits);
  const state = new GraphicsState(IDENTITY);
  const interpreter = new Interpreter(runner, parser, createDevice(runner), state, runner.pageResources, task);
  interpreter.run(latin1ToBytes(CONTENT));
  return interpreter;
}

/**
 * Gives a function to call at each job, which keeps what `make` gives. Layouts change as the engine sees more values,
 * so it is made again at the 2nd, 4th, 8th... job. A process that does just one job pays nothing.
 */
export function specimenKeeper(make: () => unknown): () => void {
  const kept = { jobs: 0, specimen: undefined as unknown };
  return () => {
    const jobs = ++kept.jobs;
    if (jobs > 1 && (jobs & (jobs - 1)) === 0) kept.specimen = make();
  };
}
