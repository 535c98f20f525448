import { spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import * as evermap from 'evermap';
import ts from 'typescript';
import { beforeAll, expect, test } from 'vitest';
import { examples, pages, snippets, withAssertions } from './snippets.js';

// Inside the package, so that `evermap` resolves to the build, as it does for a user.
const folder = 'reports/manual';
const programs = snippets(Object.keys(evermap));
const options = { strict: true, target: ts.ScriptTarget.ES2022, module: ts.ModuleKind.ESNext };
const pathOf = (name, extension) => join(folder, `${name.replace(/\W/g, '-')}.${extension}`);

let compiled;
beforeAll(() => {
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder, { recursive: true });
  for (const { name, code } of programs) writeFileSync(pathOf(name, 'ts'), code);
  compiled = ts.createProgram([...programs.map(({ name }) => pathOf(name, 'ts')), ...examples], {
    ...options,
    skipLibCheck: true,
    noEmit: true,
  });
}, 120_000);

function run(name, code) {
  const { outputText } = ts.transpileModule(withAssertions(code), { compilerOptions: options });
  writeFileSync(pathOf(name, 'js'), outputText);
  return spawnSync(process.execPath, [pathOf(name, 'js')], { encoding: 'utf8' });
}

test.each([
  ...programs.map(({ name }) => ({ name, path: pathOf(name, 'ts') })),
  ...examples.map((path) => ({ name: path, path })),
])('the code in $name compiles strictly, with no cast', ({ path }) => {
  const file = compiled.getSourceFile(path);
  const errors = ts.getPreEmitDiagnostics(compiled, file);
  expect(ts.formatDiagnostics(errors, ts.createCompilerHost(options))).toBe('');
  expect(file.text).not.toMatch(/(?<!such) as [A-Z]| as (any|unknown|never)\b|@ts-/);
});

test.each(programs)('the code in $name does what its comments say', ({ name, code }) => {
  expect(run(name, code)).toMatchObject({ status: 0, stderr: '' });
});

test.each(['1 + 1; // 3', '1 + 1; // throws TypeError', '{\n1 + 1; // 3\n}'])(
  'a false claim fails: %j',
  (code) => {
    expect(run('false claim', code).stderr).toContain('AssertionError');
  },
);

test.each(pages)('the links of %s lead somewhere', (page) => {
  const headingsOf = (file) =>
    [...readFileSync(file, 'utf8').matchAll(/^#+ (.*)/gm)].map(([, title]) =>
      title
        .toLowerCase()
        .replace(/[^\w -]/g, '')
        .replaceAll(' ', '-'),
    );
  const links = [...readFileSync(page, 'utf8').matchAll(/\]\((?!https:)([^#)]*)#?([^)]*)\)/g)];
  const broken = links.filter(([, path, heading]) => {
    const file = path ? join(dirname(page), path) : page;
    return !existsSync(file) || (heading && !headingsOf(file).includes(heading));
  });
  expect(broken.map(([link]) => link)).toEqual([]);
});
