import { runInNewContext } from 'node:vm';
import { build } from 'esbuild';
import { beforeAll, expect, inject, test } from 'vitest';
import { entryPoints, peers, Project } from './project.js';

let project;

beforeAll(async () => {
  project = await Project.with(inject('tarball'), ...peers);
});

// A page without a charset reads a classic script as Windows-1252. A bundler escapes strings, but not
// regular expressions.
test.each(entryPoints.filter((name) => !name.endsWith('/file')))(
  'a bundle of %s means the same in any charset, and runs as a classic script',
  async (entryPoint) => {
    const { outputFiles } = await build({
      stdin: { contents: `export * from '${entryPoint}';`, resolveDir: project.folder },
      bundle: true,
      minify: true,
      treeShaking: false,
      legalComments: 'none',
      globalName: 'bundle',
      write: false,
    });
    const script = Buffer.from(outputFiles[0].contents).toString('latin1');
    expect(script.match(/.{0,20}[\x80-\xff]+/g)).toBeNull();
    expect(Object.keys(runInNewContext(`${script};bundle`, {}))).not.toEqual([]);
  },
);
