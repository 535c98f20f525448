import { suites } from '../suites.js';
import { enginesTable } from './engines.js';
import { targetsTable } from './targets.js';

/** Whether a column holds only figures, which read best when aligned to the right. */
export const isNumeric = (rows, column) => rows.every((row) => /^[\d–-][^:]*$/.test(row[column]));

function renderTable({ title, note, head, rows }) {
  const lines = [head, ...rows];
  const padders = head.map((_, column) => {
    const width = Math.max(...lines.map((line) => line[column].length));
    return isNumeric(rows, column) ? (text) => text.padStart(width) : (text) => text.padEnd(width);
  });
  const body = lines.map((line) => line.map((text, column) => padders[column](text)).join('  '));
  return [title, note, ...body]
    .filter(Boolean)
    .map((line) => line.trimEnd())
    .join('\n');
}

export function printReport(results) {
  const collect = (part) =>
    Object.entries(results).flatMap(
      ([name, { rows, engines }]) => part(suites[name])?.(rows, engines) ?? [],
    );
  const tables = [
    ...collect((suite) => suite.tables ?? suite.summaries),
    enginesTable(results),
    targetsTable(collect((suite) => suite.targets)),
  ].filter(({ rows }) => rows.length > 0);
  if (tables.length === 0) throw new Error('There are no results for these flags.');
  for (const table of tables) console.log(`\n${renderTable(table)}`);
}
