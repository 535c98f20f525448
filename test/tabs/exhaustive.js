// Checks every script of two tabs up to a length. Usage: node exhaustive.js [length] [folder of a build]
import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { actOnModel, isPossible, newModel, runScript, VERBS } from './lockstep.js';

const [length = '5', build = 'dist'] = process.argv.slice(2);
const load = (name) => import(pathToFileURL(resolve(build, `${name}.js`)));
const library = { ...(await load('index')), ...(await load('storage')) };

/** The tabs are alike, so A acts first. */
function* scriptsFrom(model, script) {
  if (script.length === Number(length)) return yield script;
  for (const name of script.length === 0 ? 'A' : 'AB') {
    for (const word of VERBS.map((verb) => `${name}:${verb}`)) {
      if (!isPossible(model, word)) continue;
      const next = model.copy();
      actOnModel(next, word, script.length);
      yield* scriptsFrom(next, [...script, word]);
    }
  }
}

let [passed, failed] = [0, 0];
for (const kind of ['Optimistic', 'UndoHistory']) {
  let [last, count] = [[], 0];
  for (const script of scriptsFrom(newModel(kind, 'AB'), [])) {
    const firstNew = script.findIndex((word, i) => word !== last[i]);
    await runScript(library, kind, 'AB', script, firstNew).then(
      () => passed++,
      (error) => failed++ < 5 && console.log(error.message),
    );
    [last, count] = [script, count + 1];
  }
  console.log(`${kind}: ${count} scripts of ${length} actions`);
}
console.log(`${passed} passed, ${failed} failed`);
process.exitCode = failed > 0 ? 1 : 0;
