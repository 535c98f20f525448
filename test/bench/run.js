// Measures evermap beside its peers. `npm run bench -- --help` lists the flags.
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { parseOptions, usage } from './options.js';
import { buildPath, rootFolder } from './paths.js';
import { installPeers } from './peers.js';
import { writePages } from './report/pages.js';
import { printReport } from './report/terminal.js';
import { describeEnvironment, loadResults, resultsFolder, saveSuite } from './results.js';
import { suites } from './suites.js';

async function measure(names, options, folder) {
  if (options.pick('library', ['evermap']).length > 0 && !existsSync(buildPath)) {
    throw new Error(`There is no build at ${buildPath}. Run \`npm run build\` first.`);
  }
  installPeers();

  const results = {};
  for (const name of names) {
    try {
      const measured = await suites[name].measure(options);
      const result = {
        environment: describeEnvironment(),
        isPartial: options.isPartial,
        ...measured,
      };
      if (result.rows.length === 0) continue;
      results[name] = result;
      saveSuite(folder, name, result);
    } catch (error) {
      // One broken suite should not cost the minutes that the others take.
      console.error(`The ${name} suite stopped: ${error.message}`);
      process.exitCode = 1;
    }
  }
  return results;
}

async function main() {
  const options = parseOptions(process.argv.slice(2));
  if (options.help) return console.log(usage);

  const folder = resultsFolder(options.isDraft);
  const names = options.pick('suite', Object.keys(suites));
  printReport(options.saved ? loadResults(folder, names) : await measure(names, options, folder));

  if (options.write) {
    const destination = join(options.isDraft ? folder : rootFolder, 'docs');
    await writePages(loadResults(folder, names), destination);
  }
}

try {
  await main();
} catch (error) {
  console.error(error.message);
  process.exitCode = 1;
}
