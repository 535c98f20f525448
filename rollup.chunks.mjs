// Which modules share a file of the build.
//
// esbuild splits an app's code by whole files: once `import()` reaches a file, the app starts with it
// if any file that it uses imports that one, for whatever purpose. So what `autosave` loads on demand
// has files of its own, and only its users may import them.
import { relative, sep } from 'node:path';

const byPath = (chunkOf) => (id) => {
  const [, path] =
    relative('.', id)
      .replaceAll(sep, '/')
      .match(/^src\/(.*)\.ts$/) ?? [];
  return path && chunkOf(path);
};

// Calls within one module are the cheapest, so all that the entry points share is one chunk.
const shared = (path) =>
  /^(integrations|derive|serialize|storage|index)/.test(path) ? null : 'evermap';

export const commonJsChunks = byPath(shared);

export const moduleChunks = byPath((path) => {
  if (path.startsWith('java/')) return 'java-collections';
  if (/^history\/optimistic\/(?!parts|edit-id)|^changes\/substitute/.test(path))
    return 'optimistic-updates';
  // Importing `idb` has effects, so a bundler can drop it only with the whole file.
  if (/^storage\/(indexed-db|page|unanswered)/.test(path)) return 'indexed-db';
  const [, name] = path.match(/^integrations\/(redux\/(?!index).*)/) ?? [];
  return name ?? shared(path);
});

/**
 * esbuild counts a file with `export { a } from` as used, and so as a user of all that it names. It
 * looks through `export *`. So each such line of an entry point moves to a file of its own.
 */
export const starExports = {
  name: 'star-exports',
  generateBundle(_, bundle) {
    for (const chunk of Object.values(bundle).filter(({ isEntry }) => isEntry)) {
      const lines = /^(export \{.*\}) from '\.\/shared\/(.*)';$/gm;
      chunk.code = chunk.code.replace(lines, (_, names, file) => {
        const fileName = `exports/${chunk.name}-${file.replaceAll('/', '-')}`;
        const source = `${names} from '../shared/${file}';\n`;
        this.emitFile({ type: 'asset', fileName, source });
        return `export * from './${fileName}';`;
      });
    }
  },
};
