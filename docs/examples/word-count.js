// Counts the words of a text file, and keeps the counts as they stood after every line.
//
//   npm start [file]      without a file, it reads this project's own docs
import { readdirSync, readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { Entry, HashMap, TreeMap } from 'evermap';

const lines = readInput(process.argv[2]).split(/\r\n|\r|\n/);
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

function readInput(file) {
  if (file === undefined) {
    const docs = new URL('..', import.meta.url);
    const pages = readdirSync(docs).filter((name) => name.endsWith('.md'));
    return pages.map((name) => readFileSync(new URL(name, docs), 'utf8')).join('');
  }
  try {
    // npm runs scripts in the project's folder, and notes where it was called from.
    return decode(readFileSync(resolve(process.env.INIT_CWD ?? '.', file)));
  } catch (error) {
    console.error(
      `Cannot read ${file}: ${error.code === 'ENOENT' ? 'no such file' : error.message}`,
    );
    process.exit(1);
  }
}

/** UTF-16 if a byte-order mark says so, else UTF-8, else Latin-1. */
function decode(bytes) {
  const encoding = { fffe: 'utf-16le', feff: 'utf-16be' }[bytes.toString('hex', 0, 2)] ?? 'utf-8';
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    return bytes.toString('latin1');
  }
}
