import { catalog } from '../libraries/catalog.js';

const threeDigits = new Intl.NumberFormat('en-US', { maximumSignificantDigits: 3 });

/** Makes a format that shows a dash for a figure that was not measured. */
const orDash = (format) => (value) => (Number.isFinite(value) ? format(value) : '–');

const scaled = (units) =>
  orDash((value) => {
    const step = units.findLastIndex(
      (_, power) => power === 0 || value >= 999.5 * 1000 ** (power - 1),
    );
    return `${threeDigits.format(value / 1000 ** step)} ${units[step]}`;
  });

export const formatNumber = orDash(threeDigits.format);
export const formatCount = orDash((count) => count.toLocaleString('en-US'));
export const formatTime = scaled(['ns', 'µs', 'ms', 's']);
export const formatBytes = scaled(['B', 'kB', 'MB', 'GB']);
export const formatRatio = orDash(
  (ratio) => `${ratio < 10 ? ratio.toFixed(2) : threeDigits.format(ratio)}×`,
);

const labels = {
  load: 'bulk load',
  'for-of': 'for...of',
  string: 'short string',
  uuid: 'UUID',
  hash: 'hash map',
  sorted: 'tree map',
  linked: 'linked map',
  'get-edited': 'get, after 1% of edits',
  firstRun: 'first run',
  allReplaced: 'all rows replaced',
  merge: 'counting words with `merge`',
  put: 'filling a `HashMap`',
  tree: '`TreeMap`: put, get, remove',
  lru: 'an LRU cache on `LinkedHashMap`',
  alone: 'one',
  versions: 'close versions',
  'large-small': 'large, small',
  'small-large': 'small, large',
  'equal-copy': 'equal, unrelated',
  'equal-version': 'equal versions',
};

/** The key types that every mean covers. */
export const PRIMITIVE_KEYS = 'integer, short string and UUID keys';

/** What a reader calls a library, operation, key type or kind of map. */
export const label = (name) => catalog[name]?.label ?? labels[name] ?? name;

/** `Node 26` for `Node 26.10.0`. Bun's releases differ in their second number. */
export const majorVersion = (engine) => engine.match(/^Bun \d+\.\d+|^[^.]+/)[0];

export const capitalize = (text) => text[0].toUpperCase() + text.slice(1);
