// Imports and requires the module named on the command line, and prints the globals that changed.
import { createRequire } from 'node:module';

/** Each own property of the global object, of its members and of their prototypes, by path. */
function survey() {
  const owners = { globalThis };
  for (const name of Object.getOwnPropertyNames(globalThis)) {
    owners[name] = Object(globalThis[name]);
    owners[`${name}.prototype`] = Object(owners[name].prototype);
  }
  delete owners.global; // Node's second name for `globalThis`.

  const properties = new Map();
  for (const [name, owner] of Object.entries(owners)) {
    for (const key of Reflect.ownKeys(owner)) {
      const { value, get } = Object.getOwnPropertyDescriptor(owner, key);
      properties.set(`${name}.${String(key)}`, get ?? value);
    }
  }
  return properties;
}

survey(); // Node makes some globals when they are first read.
const before = survey();
await import(process.argv[2]);
createRequire(import.meta.url)(process.argv[2]);
const after = survey();

const paths = [...new Set([...before.keys(), ...after.keys()])];
console.log(JSON.stringify(paths.filter((path) => !Object.is(before.get(path), after.get(path)))));
