// The build under test. The browser suite swaps this file for a static import when it bundles.
import { pathToFileURL } from 'node:url';
import { buildPath } from '../paths.js';

export const evermap = await import(pathToFileURL(buildPath).href);

/** Imports another entry point of the same build, such as `derive`. */
export const importBuilt = (name) => import(new URL(`${name}.js`, pathToFileURL(buildPath)).href);
