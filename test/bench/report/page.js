import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import { cellSuites, lossesTable, timeTables, wholeMapTables } from './cell-tables.js';
import { mapsChart, screenChart } from './charts.js';
import { rowsOf, where } from './compare.js';
import { journalTable, screenTable } from './store-tables.js';
import { lossSummaryTable, memorySummaryTable, speedTable } from './summary.js';
import { drawChart } from './svg.js';
import { isNumeric } from './terminal.js';
import { javaTable, workloadTables } from './workload-tables.js';

const START = '<!-- figures:start -->';
const END = '<!-- figures:end -->';

const paragraphs = (parts) => parts.filter(Boolean).join('\n\n');

function section({ title, note, head, rows }, chart) {
  if (rows.length === 0) return undefined;
  const rule = head.map((_, column) => (isNumeric(rows, column) ? '--:' : '---'));
  return paragraphs([
    `## ${title}`,
    chart && `![${chart.title}](charts/${chart.name}.svg)`,
    note,
    [head, rule, ...rows].map((line) => `| ${line.join(' | ')} |`).join('\n'),
  ]);
}

function summary(results, [screen, maps]) {
  const rows = (suite, criteria) => where(rowsOf(results, suite), criteria);
  return paragraphs([
    section(screenTable(rows('screen', { size: 100_000 })), screen),
    section(journalTable(rows('journal', { kind: 'linked' }))),
    section(speedTable(results), maps),
    section(memorySummaryTable(results)),
    section(javaTable(rowsOf(results, 'java'))),
    section(lossSummaryTable(results)),
  ]);
}

function appendix(results) {
  const list = (describe) => [...new Set(Object.values(results).flatMap(describe))].join(', ');
  const versions = ({ peers }) => Object.entries(peers).map(([name, v]) => `\`${name}\` ${v}`);
  const browser = results.chromium ? `, Chromium ${results.chromium.browser}` : '';
  const tables = [
    ...workloadTables(results).filter(({ suite }) => suite !== 'java'),
    ...cellSuites.flatMap((suite) => timeTables(results, suite)),
    ...wholeMapTables(results),
    lossesTable(results),
  ];
  return paragraphs([
    '# Performance: the full tables',
    `\`npm run bench -- --write\` writes this page. [Performance](performance.md) has the summary and the method.

- Hardware: ${list(({ environment }) => environment.hardware)}
- Engines: Node ${list(({ environment }) => environment.node)}${browser}
- Peers: ${list(({ environment }) => versions(environment))}`,
    ...tables.map((table) => section(table)),
  ]);
}

async function writeFormatted(file, text) {
  const prettier = await import('prettier');
  const style = await prettier.resolveConfig(file);
  writeFileSync(file, await prettier.format(text, { ...style, filepath: file }));
}

/** Rewrites the figures of `performance.md` in a folder, its charts and its appendix. The prose stays. */
export async function writePage(results, folder) {
  const file = join(folder, 'performance.md');
  const page = existsSync(file) ? readFileSync(file, 'utf8') : `# Performance\n\n${START}\n${END}`;
  const [start, end] = [page.indexOf(START), page.indexOf(END)];
  if (start < 0 || end < start) throw new Error(`${file} needs ${START}, and later ${END}.`);

  const charts = [screenChart(results), mapsChart(results)].map((chart) =>
    chart.panels.every(({ bars }) => bars.length > 0) ? chart : undefined,
  );
  mkdirSync(join(folder, 'charts'), { recursive: true });
  for (const chart of charts.filter(Boolean)) {
    writeFileSync(join(folder, 'charts', `${chart.name}.svg`), drawChart(chart));
  }

  const figures = summary(results, charts);
  await writeFormatted(file, paragraphs([page.slice(0, start) + START, figures, page.slice(end)]));
  await writeFormatted(join(folder, 'performance-tables.md'), appendix(results));
  console.log(`\nWrote ${relative('.', file)}, its charts and its tables.`);
}
