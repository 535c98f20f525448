import { Random } from '../random.js';
import { PHRASES } from './phrases.js';
import { allShortTexts, anyText, fileText } from './texts.js';

const RANDOM_FILES = 20_000;
const SHORT_TEXT_LENGTH = 6;
const BYTE_FILES = 2000;
const STORED_FILES = 10_000;

/** `load` reads a text as the JDK does, and refuses the texts that it refuses. */
export function checkLoad({ bridge, jdk, tested, tally, seed }) {
  const random = new Random(seed);
  const files = bridge.load('PropertiesFiles');
  const loadInJdk = (text) => files.loadText(text);
  const loadInLibrary = (text) => {
    const properties = new tested.Properties();
    properties.load(text);
    return [...properties].map(([key, value]) => [key, value]);
  };
  const load = tested === jdk ? loadInJdk : loadInLibrary;

  const randomTexts = Array.from({ length: RANDOM_FILES }, () => fileText(random));
  for (const text of [...allShortTexts(SHORT_TEXT_LENGTH), ...randomTexts]) {
    const [expected, actual] = [loadInJdk, load].map((read) => outcome(() => read(text)));
    tally.record(JSON.stringify(text), difference(expected, actual));
  }
}

/**
 * With `'iso-8859-1'`, `load` reads any bytes as the JDK does. And a file that the JDK saved in a code
 * page is read right under that name, and without it is refused unless it is Western.
 */
export function checkBytes({ bridge, jdk, tested, tally, seed }) {
  if (tested === jdk) return;
  const random = new Random(seed);
  const files = bridge.load('PropertiesFiles');
  const load = (bytes, encoding) =>
    outcome(() => {
      const properties = new tested.Properties();
      properties.load(Buffer.from(bytes, 'latin1'), { encoding });
      return [...properties];
    });

  for (let i = 0; i < BYTE_FILES; i++) {
    const start = random.pick(['', '\xef\xbb\xbf', '\xff\xfe', '\x80\x9f']);
    const bytes = start + files.savedAs('UTF-8', fileText(random));
    const expected = outcome(() => files.loadSavedAs('ISO-8859-1', bytes));
    tally.record(JSON.stringify(bytes), difference(expected, load(bytes, 'iso-8859-1')));
  }

  for (const [encoding, phrases] of Object.entries(PHRASES)) {
    for (const phrase of phrases.split('|')) {
      const bytes = files.savedAs(encoding, `key=${phrase}\n`);
      const right = outcome(() => [['key', phrase]]);
      const unnamed = encoding === 'windows-1252' ? right : 'throws IllegalArgumentException';
      const failure = difference(right, load(bytes, encoding)) ?? difference(unnamed, load(bytes));
      tally.record(`${phrase} in ${encoding}`, failure);
    }
  }
}

/** The JDK reads back what `store` wrote, both as characters and from a file saved as UTF-8. */
export function checkStore({ bridge, jdk, tested, tally, seed }) {
  if (tested === jdk) return;
  const random = new Random(seed);
  const files = bridge.load('PropertiesFiles');

  for (let i = 0; i < STORED_FILES; i++) {
    const pairs = new Map(random.some(4, () => [anyText(random), anyText(random)]));
    const properties = new tested.Properties();
    for (const [key, value] of pairs) properties.setProperty(key, value);
    const text = random.oneIn(4) ? properties.store() : properties.store(anyText(random));

    const expected = outcome(() => [...pairs]);
    const asText = outcome(() => files.loadText(text));
    const asBytes = outcome(() => files.loadSavedAs('UTF-8', text));
    tally.record(
      JSON.stringify(text),
      difference(expected, asText) ?? difference(expected, asBytes),
    );
  }
}

function outcome(readPairs) {
  try {
    return readPairs()
      .map((pair) => JSON.stringify(pair))
      .sort()
      .join(' ');
  } catch (error) {
    return `throws ${error.name}`;
  }
}

function difference(expected, actual) {
  return expected === actual ? null : `expected: ${expected}\nactual:   ${actual}`;
}
