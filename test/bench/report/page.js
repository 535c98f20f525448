import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import { cellSuites, lossesTable, summaryTable, timeTables } from './cell-tables.js';
import { chartsOf } from './charts.js';
import { drawChart } from './svg.js';
import { targetsTable } from './targets.js';
import { isNumeric } from './terminal.js';
import { workloadTables } from './workload-tables.js';

const START = '<!-- figures:start -->';
const END = '<!-- figures:end -->';

const paragraphs = (parts) => parts.filter(Boolean).join('\n\n');

function markdownTable({ head, rows }) {
  if (rows.length === 0) return undefined;
  const rule = head.map((_, column) => (isNumeric(rows, column) ? '--:' : '---'));
  return [head, rule, ...rows].map((line) => `| ${line.join(' | ')} |`).join('\n');
}

function section(table, chart) {
  const image = chart && `![${chart.title}](charts/${chart.name}.svg)`;
  return paragraphs([`## ${table.title}`, image, table.note, markdownTable(table)]);
}

const folded = (table) =>
  paragraphs([
    `<details>\n<summary>${table.title}: every library</summary>`,
    table.note,
    markdownTable(table),
    '</details>',
  ]);

function setupSection(results) {
  const list = (describe) => [...new Set(Object.values(results).flatMap(describe))].join(', ');
  const versions = ({ peers }) => Object.entries(peers).map(([name, v]) => `\`${name}\` ${v}`);
  const browser = results.chromium ? `, Chromium ${results.chromium.browser}` : '';
  return `## Setup

- Command: \`npm run bench -- --write\`
- Hardware: ${list(({ environment }) => environment.hardware)}
- Engines: Node ${list(({ environment }) => environment.node)}${browser}
- Peers: ${list(({ environment }) => versions(environment))}`;
}

function renderFigures(results, charts) {
  const chartOf = (suite) => charts.find(({ name }) => name === suite);
  return paragraphs([
    setupSection(results),
    section(targetsTable(results)),
    section(lossesTable(results)),
    ...cellSuites
      .filter((suite) => results[suite])
      .flatMap((suite) => [
        section(summaryTable(results, suite), chartOf(suite)),
        ...timeTables(results, suite).map(folded),
      ]),
    ...workloadTables(results)
      .filter(({ suite }) => results[suite])
      .map((table) => section(table, chartOf(table.suite))),
  ]);
}

/** Rewrites the figures of `performance.md` in a folder, and its charts. The prose stays. */
export async function writePage(results, folder) {
  const file = join(folder, 'performance.md');
  const page = existsSync(file) ? readFileSync(file, 'utf8') : `# Performance\n\n${START}\n${END}`;
  const [start, end] = [page.indexOf(START), page.indexOf(END)];
  if (start < 0 || end < start) throw new Error(`${file} needs ${START}, and later ${END}.`);

  const charts = chartsOf(results);
  mkdirSync(join(folder, 'charts'), { recursive: true });
  for (const chart of charts) {
    writeFileSync(join(folder, 'charts', `${chart.name}.svg`), drawChart(chart));
  }

  const text = paragraphs([
    page.slice(0, start) + START,
    renderFigures(results, charts),
    page.slice(end),
  ]);
  const prettier = await import('prettier');
  const style = await prettier.resolveConfig(file);
  writeFileSync(file, await prettier.format(text, { ...style, filepath: file }));
  console.log(`\nWrote ${relative('.', file)} and ${charts.length} charts.`);
}
