/** How a program ended. */
export interface Outcome {
  success: boolean;
  stdout: string;
  /** Standard output, then standard error. */
  output: string;
}

const QUIET = {
  NO_COLOR: "1",
  DENO_NO_UPDATE_CHECK: "1",
  npm_config_audit: "false",
  npm_config_fund: "false",
  npm_config_update_notifier: "false",
};

/** Runs a program to its end. `"deno"` is the Deno that runs now, which may not be on PATH. */
export async function attempt(
  program: string,
  args: string[],
  cwd: string,
  variables: Record<string, string> = {},
): Promise<Outcome> {
  const windowsShim = program === "npm" && Deno.build.os === "windows";
  const path = program === "deno" ? Deno.execPath() : windowsShim ? "npm.cmd" : program;
  const env = { ...QUIET, ...variables };
  let result;
  try {
    result = await new Deno.Command(path, { args, cwd, env, stdin: "null" }).output();
  } catch (cause) {
    throw new Error(`Cannot start ${program} in ${cwd}; is it installed and on PATH?`, { cause });
  }
  const [stdout, stderr] = [result.stdout, result.stderr].map((b) => new TextDecoder().decode(b));
  return { success: result.success, stdout, output: stdout + stderr };
}

/** Runs a program and returns its standard output. A failure throws, with all that it printed. */
export async function run(program: string, args: string[], cwd: string): Promise<string> {
  const { success, stdout, output } = await attempt(program, args, cwd);
  if (!success) throw new Error(`${program} ${args.join(" ")} failed in ${cwd}:\n${output}`);
  return stdout;
}
