import { describe, expect, test, vi } from 'vitest';
import { entriesOf, storages, textsOf, write } from './logs.js';

describe.each(Object.entries(storages))('%s', (_, newStorage) => {
  test('starts empty, and gives back each text under the key that its write returned', async () => {
    const log = newStorage()();
    expect(await entriesOf(log)).toEqual([]);
    const written = [];
    for (const text of ['"é😀"', '{"a":"\\n"}', `"${'x'.repeat(200_000)}"`, '4']) {
      written.push({ key: await write(log, text), text });
    }
    expect(await entriesOf(log)).toEqual(written);
    for (const [i, { key }] of written.entries()) {
      expect(key).toBeGreaterThan(written[i - 1]?.key ?? 0);
      expect(await entriesOf(log, key)).toEqual(written.slice(i));
      expect(await entriesOf(log, key + 1)).toEqual(written.slice(i + 1));
    }
  });

  test('an append goes at the end, wherever the read began', async () => {
    const log = newStorage()();
    await write(log, '1');
    await log.update(1e9, () => ({ type: 'append', text: '2' }));
    expect(await textsOf(log)).toEqual(['1', '2']);
  });

  test.each(['replace', 'recover'])('%s leaves one entry', async (type) => {
    const log = newStorage()();
    await write(log, '0', type);
    await write(log, '1');
    const key = await write(log, '2', type);
    expect(await entriesOf(log)).toEqual([{ key, text: '2' }]);
  });

  test('nothing is written if decide returns nothing or throws', async () => {
    const log = newStorage()();
    await write(log, '1');
    expect(await log.update(0, () => undefined)).toBeUndefined();
    const refused = log.update(0, () => {
      throw new Error('No.');
    });
    await expect(refused).rejects.toThrow('No.');
    await write(log, '2');
    expect(await textsOf(log)).toEqual(['1', '2']);
  });

  test('no update comes between the read and the write of another', async () => {
    const open = newStorage();
    const count = (log) => log.update(0, ({ length }) => ({ type: 'append', text: `${length}` }));
    const logs = [open(), open()];
    await Promise.all(Array.from({ length: 20 }, (_, i) => count(logs[i % 2])));
    expect(await textsOf(logs[0])).toEqual(Array.from({ length: 20 }, (_, i) => `${i}`));
  });

  test('a subscriber hears of another’s write and of deletion, until it unsubscribes', async () => {
    const open = newStorage();
    const [writer, reader] = [open(), open()];
    const [heard, stayed] = [vi.fn(), vi.fn()];
    const stops = [writer.subscribe(() => {}), reader.subscribe(stayed)];
    const stop = reader.subscribe(heard);
    await write(writer, '1');
    await vi.waitFor(() => expect(heard).toHaveBeenCalledOnce());
    stop();
    await writer.delete();
    await vi.waitFor(() => expect(stayed.mock.calls.length).toBeGreaterThan(1));
    expect(heard).toHaveBeenCalledOnce();
    for (const each of stops) each();
  });

  test('it keeps its entries when closed, loses them when deleted, and then works on', async () => {
    const open = newStorage();
    const log = open();
    await write(log, '1');
    await log.close?.();
    expect(await textsOf(log)).toEqual(['1']);
    await open().delete();
    expect(await textsOf(log)).toEqual([]);
    await write(log, '2');
    expect(await textsOf(open())).toEqual(['2']);
  });
});
