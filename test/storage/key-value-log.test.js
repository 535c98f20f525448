// The manual's own log, unchanged since ed0d25e. It stands for those that users have written.
import { expect, test } from 'vitest';
import ts from 'typescript';
import { keyValueLog } from '../../docs/examples/key-value-log.ts';
import { openTab, reload } from './tabs.js';

test('the key-value log saves, takes checkpoints, loads and is cleared', async () => {
  const texts = new Map();
  const log = keyValueLog({
    getItem: async (key) => texts.get(key) ?? null,
    setItem: async (key, text) => texts.set(key, text),
    removeItem: async (key) => texts.delete(key),
    getAllKeys: async () => [...texts.keys()],
  });
  const tab = await openTab(log, { visits: 7, note: '' });
  for (let i = 0; i < 10; i++) await tab.save('note', String(i).repeat(10_000));
  await tab.saver.close();
  expect(texts.has('log/1')).toBe(false);
  expect(await reload(log)).toEqual({ visits: 7, note: '9'.repeat(10_000) });
  await tab.saver.clear();
  expect(texts.size).toBe(0);
});

test('it compiles strictly', () => {
  const options = {
    strict: true,
    target: ts.ScriptTarget.ES2022,
    skipLibCheck: true,
    noEmit: true,
  };
  const program = ts.createProgram(['docs/examples/key-value-log.ts'], options);
  const errors = ts.getPreEmitDiagnostics(
    program,
    program.getSourceFile(program.getRootFileNames()[0]),
  );
  expect(ts.formatDiagnostics(errors, ts.createCompilerHost(options))).toBe('');
});
