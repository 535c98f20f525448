// Counts the words of a text file, and keeps the counts as they stood after every line.
//
//   npm start [file] [encoding]      without a file, it reads this project's own docs
import { readdirSync, readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { Entry, HashMap, TreeMap } from 'evermap';

const lines = readInput(process.argv[2], process.argv[3]).split(/\r\n|\r|\n/);
if (lines.at(-1) === '') lines.pop();

const counts = new HashMap();
const versions = [];
for (const line of lines) {
  for (const word of line.toLowerCase().match(/\p{L}[\p{L}\p{M}]*/gu) ?? []) {
    counts.merge(word.normalize(), 1, (old, one) => old + one);
  }
  versions.push(counts.snapshot()); // O(1): versions share all that a line left alone.
}
console.log(
  `${lines.length} lines, ${counts.size()} different words, ${versions.length} snapshots`,
);

if (!counts.isEmpty()) {
  const range = new TreeMap(counts).subMap('ma', 'mb');
  console.log(`\n${range.size()} words begin with "ma":`);
  for (const [word, count] of range.entrySet().toArray().slice(0, 8))
    console.log(`  ${word} ${count}`);

  const [commonest] = counts.entrySet().toArray().sort(Entry.comparingByValue()).at(-1);
  console.log(`\nThe commonest word, "${commonest}", in earlier versions:`);
  for (const line of new Set([0.25, 0.5, 0.75, 1].map((part) => Math.ceil(part * lines.length)))) {
    console.log(`  after line ${line}: ${versions[line - 1].get(commonest) ?? 0}`);
  }
}

function readInput(file, encoding) {
  if (file === undefined) {
    const docs = new URL('..', import.meta.url);
    const pages = readdirSync(docs).filter((name) => name.endsWith('.md'));
    return pages.map((name) => readFileSync(new URL(name, docs), 'utf8')).join('');
  }
  try {
    // npm runs scripts in the project's folder, and notes where it was called from.
    return decode(readFileSync(resolve(process.env.INIT_CWD ?? '.', file)), encoding);
  } catch (error) {
    console.error(
      `Cannot read ${file}: ${error.code === 'ENOENT' ? 'no such file' : error.message}`,
    );
    process.exit(1);
  }
}

/** By a byte-order mark, else in the given encoding, else as UTF-8 or as Western text. */
function decode(bytes, given) {
  const marked = { fffe: 'utf-16le', feff: 'utf-16be' }[bytes.toString('hex', 0, 2)] ?? given;
  const { encoding } = new TextDecoder(marked ?? 'utf-8');
  if (!marked && bytes.includes(0)) {
    throw new Error(
      "it has zero bytes, so it is UTF-16 or no text. Give utf-16le or utf-16be after the file's name.",
    );
  }
  const text = read(bytes, encoding);
  if (text !== undefined) return text;

  // Western text has no UTF-8 in it, and neither long runs nor whole words beyond ASCII.
  const latin1 = bytes.toString('latin1');
  const notWestern =
    /[\xc2\xc3\xc5][\x80-\xbf]|\xe2\x80|[\x81\x8d\x8f\x90\x9d]|[\xa1-\xff]{4}|(?<![a-zA-Z])[\xc0-\xff]{3}(?![a-zA-Z])/;
  if (!marked && !notWestern.test(latin1)) return read(bytes, 'windows-1252');
  const line = latin1
    .split(/\r\n|\r|\n/)
    .findIndex((raw) => read(Buffer.from(raw, 'latin1'), encoding) === undefined);
  const place = encoding.startsWith('utf-16') ? 'it' : `line ${line + 1}`;
  throw new Error(`${place} is not valid ${encoding}. Give its encoding after the file's name.`);
}

/** The text, or `undefined` if the bytes are not valid. */
function read(bytes, encoding) {
  const decoder = new TextDecoder(encoding, { fatal: true });
  try {
    // Unless it streams, Node 20 decodes Windows-1252 as Latin-1, and loses letters such as œ.
    return decoder.decode(bytes, { stream: true }) + decoder.decode();
  } catch {
    return undefined;
  }
}
