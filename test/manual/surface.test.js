import { readFileSync } from 'node:fs';
import ts from 'typescript';
import { expect, test } from 'vitest';
import { apiReport } from './api-report.js';

const entryPoints = Object.entries(JSON.parse(readFileSync('package.json', 'utf8')).exports)
  .filter(([, target]) => target.import)
  .map(([path, target]) => ({
    name: path.replace('.', 'evermap'),
    file: target.import.types,
    module: target.import.default,
  }));
const program = ts.createProgram(
  entryPoints.map(({ file }) => file),
  { strict: true, target: ts.ScriptTarget.ES2022 },
);
const checker = program.getTypeChecker();

const isOurs = (symbol) =>
  symbol.declarations?.some((node) => !node.getSourceFile().fileName.includes('node_modules'));

/** The members of an export: `.name` on the value itself, and `#name` on its instances. */
function membersOf(symbol) {
  const { Value, Type } = ts.SymbolFlags;
  const sides = [
    ['.', symbol.flags & Value && checker.getTypeOfSymbol(symbol)],
    ['#', symbol.flags & Type && checker.getDeclaredTypeOfSymbol(symbol)],
  ];
  return sides.flatMap(([mark, type]) =>
    (type ? checker.getPropertiesOfType(type) : [])
      .filter(isOurs)
      .map((member) => ({ name: mark + checker.symbolToString(member), symbol: member })),
  );
}

const exported = entryPoints.flatMap(({ name: entryPoint, file }) =>
  checker
    .getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(file)))
    .map((alias) => {
      const symbol = alias.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(alias) : alias;
      return { name: `${entryPoint} ${alias.name}`, symbol, members: membersOf(symbol) };
    }),
);
// The language documents its own protocols, and a union is documented as a whole.
const needsNoDoc =
  /(Error|Exception)#name$|Symbol\.toStringTag|^evermap (Change|DeepChange|MapSource)#/;
const everything = exported
  .flatMap(({ name, symbol, members }) => [
    { name, symbol },
    ...members.map((member) => ({ ...member, name: name + member.name })),
  ])
  .filter(({ name }) => !needsNoDoc.test(name));
const docOf = ({ symbol }) => ts.displayPartsToString(symbol.getDocumentationComment(checker));

// Every signature in the file is a promise. `npm run api` rewrites it: in the diff, check that nothing
// is gone, that no result type changed, and that each last overload takes what it took.
test('the public signatures are the reported ones', async () => {
  await expect(apiReport(entryPoints)).toMatchFileSnapshot('evermap.api.md');
});

test('every export and member has a doc comment', () => {
  expect(everything.filter((item) => docOf(item) === '').map(({ name }) => name)).toEqual([]);
});

test('every function, method and getter states its cost', () => {
  const { Accessor, Function, Method } = ts.SymbolFlags;
  const callable = everything.filter(({ symbol }) => symbol.flags & (Accessor | Function | Method));
  expect(callable.length).toBeGreaterThan(1000);
  expect(callable.filter((item) => !/O\(/.test(docOf(item))).map(({ name }) => name)).toEqual([]);
});
