import assert from 'node:assert/strict';
import type { Log, LogEntry } from 'evermap/storage';
import { fileLog } from 'evermap/storage/file';

async function main() {
  const writer: Log = fileLog('stock.log');
  await writer.update(0, () => ({ type: 'append', text: '{"tea":4}' }));
  await writer.close?.();

  const reader = fileLog('stock.log');
  let texts: LogEntry['text'][] = [];
  await reader.update(0, (entries) => void (texts = entries.map(({ text }) => text)));
  assert.deepEqual(texts, ['{"tea":4}']);
  await reader.delete();
  await reader.close?.();

  // @ts-expect-error A path is a string or a URL.
  assert.throws(() => fileLog(42), TypeError);
  console.log('ok');
}

void main();
