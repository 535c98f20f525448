import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join, posix, relative } from 'node:path';
import { suites } from '../suites.js';
import { countFigures, paragraphs, renderBlock, splitAtBlock } from './blocks.js';
import { sharedSummaries } from './summary.js';
import { drawChart } from './svg.js';

const SUMMARY_PAGE = 'performance.md';

async function writeFormatted(file, text) {
  const prettier = await import('prettier');
  const style = await prettier.resolveConfig(file);
  const formatted =
    file.endsWith('.md') && (await prettier.format(text, { ...style, filepath: file }));
  mkdirSync(dirname(file), { recursive: true });
  writeFileSync(file, formatted || text);
  console.log(`Wrote ${relative('.', file)}.`);
}

/**
 * Puts each table into its block of a page, and draws its chart. `text` is the page to start from.
 * A table from a partial run never replaces a fuller one.
 */
async function writeTables({ folder, page, text }, tables, results, isPartial) {
  const filled = tables.filter(({ rows }) => rows.length > 0);
  if (filled.length === 0) return;
  for (const table of filled) {
    const { chart } = table;
    const chartFile =
      chart?.panels.every(({ bars }) => bars.length > 0) && `charts/${chart.name}.svg`;
    const block = renderBlock(
      table,
      results,
      chartFile && posix.relative(dirname(page), chartFile),
    );
    const [before, published, after] = splitAtBlock(text, table);
    if (isPartial && countFigures(block) < countFigures(published)) {
      console.log(`Kept "${table.title}": this partial run has only some of its figures.`);
      continue;
    }
    text = paragraphs([before, block, after]);
    if (chartFile) await writeFormatted(join(folder, chartFile), drawChart(chart));
  }
  await writeFormatted(join(folder, page), text);
}

const headingOf = (suite) =>
  `# Performance: ${suites[suite].title.replace(/^./, (letter) => letter.toLowerCase())}

\`npm run bench -- --suite ${suite} --write\` writes this page. [Performance](../${SUMMARY_PAGE}) has the summary and the method.`;

/** Publishes the results of some suites in a folder. Prose and all other figures stay as they are. */
export async function writePages(results, folder) {
  function open(page, blank = '# Performance') {
    const file = join(folder, page);
    return { folder, page, text: existsSync(file) ? readFileSync(file, 'utf8') : blank };
  }

  for (const [suite, result] of Object.entries(results)) {
    const { tables, summaries } = suites[suite];
    const write = (page, create) =>
      writeTables(
        page,
        create?.(result.rows, result.engines) ?? [],
        { [suite]: result },
        result.isPartial,
      );
    const page = open(`performance/${suite}.md`, headingOf(suite));
    // A whole run starts the page afresh, which drops tables that the suite no longer has.
    await write(result.isPartial ? page : { ...page, text: headingOf(suite) }, tables);
    await write(open(SUMMARY_PAGE), summaries);
  }

  for (const summary of sharedSummaries(results)) {
    const sources = Object.fromEntries(summary.suites.map((suite) => [suite, results[suite]]));
    await writeTables(open(summary.page ?? SUMMARY_PAGE), [summary], sources);
  }
}
