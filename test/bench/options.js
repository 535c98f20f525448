import { parseArgs } from 'node:util';
import { catalog, librariesOfKind } from './libraries/catalog.js';
import { efforts } from './measure/effort.js';
import { engines } from './measure/engines.js';
import { suites } from './suites.js';
import { primitiveKeyTypes } from './workloads/keys.js';
import { operationsOf } from './workloads/operations.js';
import { wholeMapOperations } from './workloads/whole-map.js';

/** The flag that narrows each dimension of a run, and the values that it takes. */
const filters = {
  suite: { flag: 'suite', values: Object.keys(suites) },
  engine: { flag: 'engine', values: Object.keys(engines) },
  library: { flag: 'library', values: Object.keys(catalog) },
  operation: {
    flag: 'operation',
    values: [...Object.keys(operationsOf('linked')), ...wholeMapOperations],
  },
  keyType: { flag: 'key', values: [...primitiveKeyTypes, 'object', 'ordinary', 'colliding'] },
  size: { flag: 'size', values: ['8', '10', '1000', '100000', '1000000', '10000000'] },
  kind: { flag: 'kind', values: Object.keys(librariesOfKind) },
};

for (const { flags = {} } of Object.values(suites)) {
  for (const [dimension, values] of Object.entries(flags)) {
    const filter = (filters[dimension] ??= { flag: dimension, values: [] });
    filter.values = [...new Set([...filter.values, ...values.map(String)])];
  }
}

const switches = {
  quick: 'Take fewer and shorter samples.',
  'cpu-time': 'Count processor time instead of the clock, for a busy machine. Node only.',
  saved: 'Measure nothing, and report the saved results.',
  write: 'Publish the saved results of the chosen suites in docs/. Other figures stay as they are.',
  help: 'Show this text.',
};

const describeFlag = (flag, text) => `  --${flag.padEnd(10)} ${text}`;

export const usage = `Usage: npm run bench -- [flags]

Each of these takes a list with commas, and runs only that subset:
${Object.values(filters)
  .map(({ flag, values }) => describeFlag(flag, values.join(', ')))
  .join('\n')}

${Object.entries(switches)
  .map(([flag, text]) => describeFlag(flag, text))
  .join('\n')}

${describeFlag('against', 'Folders of other builds of evermap, to race beside this one.')}

EVERMAP_BUILD names another build than dist/index.js. The engine "node" is the newest Node among this
one, those on the PATH, and the one that EVERMAP_NODE names. "old-node" is the oldest. The suites
hash, sorted and linked run on every engine.

Results are saved in reports/bench/, where a cell replaces its last measurement. A run with
--quick, --cpu-time, --library, --against or EVERMAP_BUILD is a draft: it keeps its results, and any
page that it writes, in reports/bench-draft/.`;

function parseList(text, { flag, values }) {
  const list = text?.split(',');
  const unknown = list?.find((value) => !values.includes(value));
  if (unknown !== undefined) {
    throw new Error(`--${flag} has no "${unknown}". Choose from: ${values.join(', ')}.`);
  }
  return list;
}

export function parseOptions(args) {
  const { values: flags } = parseArgs({
    args,
    options: Object.fromEntries([
      ...Object.values(filters).map(({ flag }) => [flag, { type: 'string' }]),
      ['against', { type: 'string' }],
      ...Object.keys(switches).map((flag) => [flag, { type: 'boolean' }]),
    ]),
  });
  const wanted = Object.fromEntries(
    Object.entries(filters).map(([name, filter]) => [name, parseList(flags[filter.flag], filter)]),
  );

  /** Those of a dimension's values that were asked for. */
  const pick = (dimension, values) =>
    values.filter((value) => wanted[dimension]?.includes(String(value)) ?? true);

  /** Every combination of the dimensions that was asked for. The last one varies fastest. */
  const cells = (dimensions) =>
    Object.entries(dimensions).reduce(
      (partial, [name, values]) =>
        partial.flatMap((cell) => pick(name, values).map((value) => ({ ...cell, [name]: value }))),
      [{}],
    );

  /** Those of some libraries that were asked for, and the builds to race against. */
  const contenders = (libraries) => [
    ...pick('library', libraries),
    ...(flags.against?.split(',') ?? []).map((folder) => `evermap@${folder}`),
  ];

  return {
    pick,
    contenders,
    cells,
    effort: flags.quick ? efforts.quick : efforts.full,
    cpuTime: flags['cpu-time'],
    isDraft: Boolean(
      flags.quick ||
      flags['cpu-time'] ||
      flags.library ||
      flags.against ||
      process.env.EVERMAP_BUILD,
    ),
    isPartial: Object.entries(wanted).some(([name, list]) => name !== 'suite' && list),
    saved: flags.saved,
    write: flags.write,
    help: flags.help,
  };
}
