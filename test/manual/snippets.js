// Turns the code in the manual and in doc comments into programs that check their own comments.
import { readdirSync, readFileSync } from 'node:fs';
import ts from 'typescript';

export const pages = [
  'README.md',
  ...readdirSync('docs')
    .filter((name) => name.endsWith('.md'))
    .map((name) => `docs/${name}`),
];

export const examples = readdirSync('docs/examples')
  .filter((name) => name.endsWith('.ts'))
  .map((name) => `docs/examples/${name}`);

/** The blocks of a page are one program. A block may repeat an import, so that it can be copied. */
export function programOfPage(page) {
  const blocks = [...readFileSync(page, 'utf8').matchAll(/^```ts\n(.*?)^```/gms)];
  const imported = new Set();
  const isNew = (name) => !imported.has(name) && imported.add(name);
  const code = blocks
    .map(([, block]) => block)
    .join('')
    .replace(/(?<=^import { ).*(?= })/gm, (names) => names.split(', ').filter(isNew).join(', '));
  return { name: page, code };
}

function examplesOfSource(exportedNames) {
  const files = readdirSync('src', { recursive: true }).filter((file) => file.endsWith('.ts'));
  const examples = files.flatMap((file) =>
    [...readFileSync(`src/${file}`, 'utf8').matchAll(/@example\n(.*?)\*\//gs)].map(([, text]) =>
      text.replace(/^ *\* ?/gm, ''),
    ),
  );
  // A block for each example, so that two may declare the same name.
  const IMPORT = /^import .*\n/gm;
  const imports = new Set(examples.join('\n').match(IMPORT));
  const blocks = examples.map((example) => `{\n${example.replace(IMPORT, '')}}\n`);
  const code = [
    `import { ${exportedNames.join(', ')} } from 'evermap';\n`,
    ...imports,
    ...blocks,
  ].join('');
  return { name: 'doc comments', code };
}

/** `a; // b` claims that `a` deeply equals `b`, and `a; // throws E` that it throws an `E`. */
export function withAssertions(code) {
  const file = ts.createSourceFile('snippet.ts', code, ts.ScriptTarget.Latest);
  function checked(statement) {
    if (ts.isBlock(statement)) return `{\n${statement.statements.map(checked).join('\n')}\n}`;
    const [comment] = ts.getTrailingCommentRanges(code, statement.end) ?? [];
    if (!comment || !ts.isExpressionStatement(statement)) return statement.getText(file);
    const actual = statement.expression.getText(file);
    const claim = code.slice(comment.pos + '// '.length, comment.end);
    return claim.startsWith('throws ')
      ? `assert.throws(() => ${actual}, { name: '${claim.slice('throws '.length)}' });`
      : `assert.deepEqual(${actual}, ${claim});`;
  }
  return [`import assert from 'node:assert/strict';`, ...file.statements.map(checked)].join('\n');
}

export const snippets = (exportedNames) => [
  ...pages.map(programOfPage).filter(({ code }) => code !== ''),
  examplesOfSource(exportedNames),
];
