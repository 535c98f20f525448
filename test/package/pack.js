import { mkdtemp, readdir, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { checkout, run } from './commands.js';

/** Packs once for all test files, which also rebuilds dist/. Tests `inject` what it provides. */
export default async function pack({ provide }) {
  const scratch = await mkdtemp(join(tmpdir(), 'evermap-package-'));
  await run(checkout, 'npm', 'pack', '--pack-destination', scratch);
  const [tarball] = await readdir(scratch);
  provide('scratch', scratch);
  provide('tarball', join(scratch, tarball));
  return () => rm(scratch, { recursive: true });
}
