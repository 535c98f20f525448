import { execFile } from 'node:child_process';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';

export const checkout = fileURLToPath(new URL('../..', import.meta.url));

/** The path of a development dependency's command. */
export const tool = (name) => join(checkout, 'node_modules', '.bin', name);

// `npm run` and Vitest describe the checkout in these. A user's shell has none of that.
const env = Object.fromEntries(
  Object.entries(process.env).filter(
    ([name]) => !/^(npm_package_|npm_config_local_prefix|NODE_PATH|NODE_ENV)/.test(name),
  ),
);

/** Runs a command to its end and gives all that it printed. Throws with the same if it fails. */
export async function run(cwd, command, ...args) {
  try {
    const { stdout, stderr } = await promisify(execFile)(command, args, { cwd, env });
    return stdout + stderr;
  } catch (cause) {
    throw new Error(`${cause.message}\n${cause.stdout}`, { cause });
  }
}
