import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';

export const benchFolder = fileURLToPath(new URL('.', import.meta.url));
export const rootFolder = resolve(benchFolder, '../..');
export const buildPath = resolve(process.env.EVERMAP_BUILD ?? resolve(rootFolder, 'dist/index.js'));
