// An answer counts as right if it matches one that two of the four references agree on.
import { isBlank, sameImage, sameText, words } from "./compare.mjs";
import { runnerOf } from "./runner.mjs";

const REFERENCES = ["mupdf", "pdfium", "poppler", "pdfjs"];

/** The argument is the box that the first page is fitted into, or the number of pages read. */
export const READING_JOBS = {
  pages: { same: (a, b) => a === b, isEmpty: (count) => !count },
  render: { argument: 800, same: sameImage, isEmpty: isBlank },
  text: { argument: 3, same: sameText, isEmpty: (text) => words(text).length === 0 },
};

export const ask = async (engine, job, file) => ({
  engine,
  ...(await runnerOf(engine).run(job, file, READING_JOBS[job].argument)),
});

/** The references' answers that are not empty and match another's. With none, the file is not judged. */
export async function agreedAnswers(job, file) {
  const { same, isEmpty } = READING_JOBS[job];
  const answers = (await Promise.all(REFERENCES.map((engine) => ask(engine, job, file)))).filter(
    ({ error, value }) => !error && !isEmpty(value),
  );
  return answers.filter((a) => answers.some((b) => a !== b && same(a.value, b.value)));
}

export async function measureAgreement(job, files, onMiss) {
  const right = new Map(["cospdf", ...REFERENCES].map((engine) => [engine, 0]));
  let judged = 0;
  for (const file of files) {
    const [agreed, ours] = await Promise.all([agreedAnswers(job, file), ask("cospdf", job, file)]);
    if (agreed.length === 0 && !ours.crashed) continue;
    judged++;
    const isRight = !ours.error && agreed.some(({ value }) => READING_JOBS[job].same(ours.value, value));
    for (const { engine } of isRight ? [ours, ...agreed] : agreed) right.set(engine, right.get(engine) + 1);
    if (!isRight) onMiss(file, ours.error ?? `differs from ${agreed.map(({ engine }) => engine).join(", ")}`);
  }
  return [
    {
      Job: job,
      Files: judged,
      ...Object.fromEntries(
        Array.from(right, ([engine, count]) => [engine, `${((100 * count) / judged).toFixed(1)}%`]),
      ),
    },
  ];
}
