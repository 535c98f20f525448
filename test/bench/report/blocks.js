// A block is one generated table of a page, between two comments that carry its name.
import { catalog } from '../libraries/catalog.js';
import { suites } from '../suites.js';
import { distinct } from './compare.js';
import { isNumeric } from './terminal.js';

/** New blocks go before this comment, or at the end of a page that has none. */
const END_OF_FIGURES = '<!-- end of figures -->';

export const paragraphs = (parts) => parts.filter(Boolean).join('\n\n');

function markersOf({ title, name = title.toLowerCase().replace(/,/g, '').replace(/\W+/g, '-') }) {
  return [`<!-- figures:${name} -->`, `<!-- /figures:${name} -->`];
}

function enginesOf({ engines, browser, environment, rows }, shown) {
  if (engines) return (shown ?? Object.keys(engines)).flatMap((engine) => engines[engine] ?? []);
  const usesNode = !browser || rows.some(({ engine }) => engine === 'node');
  return [usesNode && `Node ${environment.node}`, browser && `Chromium ${browser}`].filter(Boolean);
}

/** The hardware, engines and peers behind some suites' results. */
function describeRun(results, shownEngines) {
  const list = (describe) => [...new Set(Object.entries(results).flatMap(describe))].join(', ');
  const hardware = list(([, { environment }]) => environment.hardware);
  const engines = list(([, result]) => enginesOf(result, shownEngines));
  const peers = list(([suite, { rows, environment }]) =>
    distinct(rows, 'library')
      .flatMap((library) => catalog[library]?.package ?? [])
      .concat(suites[suite].peers ?? [])
      .map((name) => `\`${name}\` ${environment.peers[name]}`),
  );
  return `<sub>${[hardware, engines, peers && `Peers: ${peers}`].filter(Boolean).join('. ')}.</sub>`;
}

export function renderBlock(table, results, chartPath) {
  const { title, note, head, rows, chart } = table;
  const [start, end] = markersOf(table);
  const rule = head.map((_, column) => (isNumeric(rows, column) ? '--:' : '---'));
  return paragraphs([
    start,
    `## ${title}`,
    chartPath && `![${chart.title}](${chartPath})`,
    note,
    [head, rule, ...rows].map((line) => `| ${line.join(' | ')} |`).join('\n'),
    describeRun(results, table.engines),
    end,
  ]);
}

/** Splits a page into the text before a table's block, the block (empty if new), and the rest. */
export function splitAtBlock(page, table) {
  const [start, end] = markersOf(table);
  const from = page.indexOf(start);
  if (from < 0) {
    const at = page.includes(END_OF_FIGURES) ? page.indexOf(END_OF_FIGURES) : page.length;
    return [page.slice(0, at), '', page.slice(at)];
  }
  if (!page.includes(end, from)) throw new Error(`The page has ${start} without ${end}.`);
  const to = page.indexOf(end, from) + end.length;
  return [page.slice(0, from), page.slice(from, to), page.slice(to)];
}

/** How many table cells of a block hold a figure. */
export const countFigures = (block) => block.match(/\| +\d/g)?.length ?? 0;
