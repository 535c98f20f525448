import ts from 'typescript';
import { expect, test } from 'vitest';

test('types are inferred through a chain, and a wrong chain does not compile', () => {
  const options = { strict: true, target: ts.ScriptTarget.ES2022, skipLibCheck: true };
  const program = ts.createProgram(['test/derive/inference.ts'], options);
  const errors = ts.getPreEmitDiagnostics(program);
  expect(ts.formatDiagnostics(errors, ts.createCompilerHost(options))).toBe('');
});
