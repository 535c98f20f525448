import { createRandom, times } from './keys.js';
import { expectSame, timed } from './tasks.js';

const WORDS = 1_000_000;
const VOCABULARY = 30_000;

/** Words whose frequency falls with their rank, and whose length grows with it, as in prose. */
function createText() {
  const random = createRandom(1);
  const letter = () => String.fromCharCode(97 + random(26));
  const vocabulary = times(VOCABULARY, (rank) =>
    times(2 + random(2 + Math.floor(Math.log2(rank + 1) / 1.5)), letter).join(''),
  );
  const zipfRank = () => Math.floor(VOCABULARY ** (random(2 ** 30) / 2 ** 30)) - 1;
  return times(WORDS, () => vocabulary[zipfRank()]).join(' ');
}

/** Counts how often each of a million words occurs. */
export function start({ library, clock }) {
  const text = createText();
  const task = {
    count: WORDS,
    // The engine stores a string's hash in the string, so reused words would arrive hashed.
    setup() {
      const words = text.split(' ');
      globalThis.gc();
      return words;
    },
    run: library.countWords,
    check(counts) {
      let total = 0;
      for (const [, count] of counts) total += count;
      expectSame(total, WORDS, 'total');
    },
  };
  return timed(() => task, clock);
}
