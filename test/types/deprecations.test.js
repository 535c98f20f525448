import { readFileSync } from 'node:fs';
import ts from 'typescript';
import { expect, test } from 'vitest';

const FILE = 'test/types/paths.ts';

test('editors strike out a write into an optional array, and no other write', () => {
  const { config } = ts.readConfigFile('test/types/tsconfig.json', ts.sys.readFile);
  const { options } = ts.parseJsonConfigFileContent(
    config,
    ts.sys,
    ts.sys.resolvePath('test/types'),
  );
  const service = ts.createLanguageService({
    ...ts.sys,
    useCaseSensitiveFileNames: () => true,
    getCompilationSettings: () => options,
    getDefaultLibFileName: ts.getDefaultLibFilePath,
    getScriptFileNames: () => [FILE],
    getScriptVersion: () => '1',
    getScriptSnapshot: (name) => ts.ScriptSnapshot.fromString(readFileSync(name, 'utf8')),
  });
  const lineOf = ({ file, start }) => file.getLineAndCharacterOfPosition(start).line;
  const lines = readFileSync(FILE, 'utf8').split('\n');
  const struck = service
    .getSuggestionDiagnostics(FILE)
    .filter(({ reportsDeprecated }) => reportsDeprecated)
    .map(lineOf)
    .filter((line) => !lines[line - 1].includes('@ts-expect-error'));
  expect(struck.map((line) => lines[line])).toEqual([
    expect.stringContaining("setIn(person, ['phones', 0]"),
    expect.stringContaining("updateIn(person, ['phones', 0]"),
  ]);
});
