// On a pseudo-terminal, which util-linux's `script` provides.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { expect, it, onTestFinished } from "vitest";
import { PDDoc } from "../../src/index";
import { threePages } from "../render/thumbnail/pages";
import { builtPackage } from "../support/built";
import { scratchFolder } from "../support/cli";

const built = builtPackage();

async function onScreen(line, typed?) {
  const { folder: cwd, file } = scratchFolder();
  file("plain.pdf", threePages());
  file("locked.pdf", PDDoc.open(threePages()).save({ encryption: { userPassword: "sésame" } }));
  const command = `'${process.execPath}' '${built.cliPath}' ${line}`;
  const child = spawn("script", ["-qec", command, "/dev/null"], { cwd, env: { ...process.env, TERM: "xterm" } });
  onTestFinished(() => void child.kill("SIGKILL"));
  let screen = "";
  child.stdout.on("data", (data) => {
    screen += data;
    if (screen.endsWith("locked.pdf: ") && typed) child.stdin.write(typed);
  });
  const [status] = await once(child, "close");
  return { status, screen };
}

it("asks for a password, lets it be corrected, and does not show it", async () => {
  const { status, screen } = await onScreen("info locked.pdf", "séé\x7fsame\r");
  expect([status, screen.includes("same")]).toEqual([0, false]);
  expect(screen).toMatch(/^Password for locked\.pdf: \r\n.*Pages: +3/s);
  expect((await onScreen("info locked.pdf", "\x03")).status).toBe(130);
});

it("shows a bar in place of the paths", async () => {
  const { screen } = await onScreen("thumbnail . -o out --password sésame");
  expect(screen).toMatch(/\[-{24}\] 0\/2.*2 done/s);
  expect(screen).not.toContain(".png");
});

it("keeps binary data off the screen, and does not wait for a PDF to be typed", async () => {
  for (const line of ["optimize plain.pdf -o -", "thumbnail plain.pdf -o -", "info -"])
    expect((await onScreen(line)).status).toBe(2);
});
