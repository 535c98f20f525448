import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';

export const benchFolder = fileURLToPath(new URL('.', import.meta.url));
export const rootFolder = resolve(benchFolder, '../..');
export const buildPath = resolve(process.env.EVERMAP_BUILD ?? resolve(rootFolder, 'dist/index.js'));

/** A contender is a library's name, or `evermap@` and the folder of another build. */
export function parseContender(contender) {
  const [, folder] = contender.match(/^evermap@(.+)/) ?? [];
  return folder
    ? { name: 'evermap', build: resolve(folder, 'index.js') }
    : { name: contender, build: buildPath };
}
