import { readdir } from 'node:fs/promises';
import { join } from 'node:path';
import { beforeAll, expect, inject, test } from 'vitest';
import { entryPoints, Project } from './project.js';

const needPeers = { 'evermap/immutable': 'immutable', 'evermap/toolkit': '@reduxjs/toolkit' };
const standalone = entryPoints.filter((entryPoint) => !needPeers[entryPoint]);
let project;

beforeAll(async () => {
  project = await Project.with(inject('tarball'));
});

test('installing brings two dependencies, and no optional peer', async () => {
  const installed = await readdir(join(project.folder, 'node_modules'));
  expect(installed.filter((name) => !name.startsWith('.'))).toEqual(['devalue', 'evermap', 'idb']);
});

test('the main entry point works alone, and its two formats agree', async () => {
  await project.write(
    'both.cjs',
    `const required = require('evermap').PersistentHashMap.from({ a: 1 });
     import('evermap').then(({ HashMap }) => {
       const imported = new HashMap(required);
       console.log(String(imported), imported.equals(required));
     });`,
  );
  expect(await project.node('both.cjs')).toBe('{a=1} true\n');
});

test.each(standalone)('%s loads without the optional peers', async (entryPoint) => {
  expect(await project.node('--eval', `require('${entryPoint}'); import('${entryPoint}')`)).toBe(
    '',
  );
});

test.each(Object.entries(needPeers))(
  '%s names %s when that is missing',
  async (entryPoint, peer) => {
    await expect(project.node('--eval', `require('${entryPoint}')`)).rejects.toThrow(
      `Cannot find module '${peer}'`,
    );
  },
);

test('the types need neither Node, the DOM nor an optional peer', async () => {
  const files = ['all.mts', 'all.cts'];
  const text = standalone.map((entryPoint) => `export * from '${entryPoint}';`).join('\n');
  for (const file of files) await project.write(file, text);
  expect(
    await project.tsc(files, { module: 'nodenext', lib: ['es2022'], types: [], noEmit: true }),
  ).toBe('');
});
