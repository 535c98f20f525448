// API Extractor reads one entry point, so it is given a file that exports each of ours as a
// namespace. A type that several of them share is then reported once.
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { Extractor, ExtractorConfig } from '@microsoft/api-extractor';

const folder = resolve('reports/api');
const silent = { default: { logLevel: 'none' } };

/** The full signatures of all that the entry points export, and of the types that those name. */
export function apiReport(entryPoints) {
  const root = `${folder}/all.d.ts`;
  const namespaces = entryPoints.map(({ name, module }) => {
    const alias = name.replace(/\W/g, '_');
    return `import * as ${alias} from '../../${module}';\nexport { ${alias} };\n`;
  });
  mkdirSync(folder, { recursive: true });
  writeFileSync(root, namespaces.join(''));

  const compilerOptions = {
    strict: true,
    target: 'es2022',
    module: 'nodenext',
    skipLibCheck: true,
  };
  const config = ExtractorConfig.prepare({
    packageJsonFullPath: resolve('package.json'),
    configObject: {
      projectFolder: resolve('.'),
      mainEntryPointFilePath: root,
      newlineKind: 'lf',
      compiler: { overrideTsconfig: { files: [root], compilerOptions } },
      apiReport: {
        enabled: true,
        includeForgottenExports: true,
        reportFileName: 'all',
        reportFolder: folder,
        reportTempFolder: folder,
      },
      messages: { extractorMessageReporting: silent, tsdocMessageReporting: silent },
    },
  });
  Extractor.invoke(config, { localBuild: true, messageCallback: (note) => (note.handled = true) });

  // Its notes on doc comments miss the inherited ones, which the other tests here follow.
  return readFileSync(`${folder}/all.api.md`, 'utf8').replace(/^ *\/\/.*\n/gm, '');
}
