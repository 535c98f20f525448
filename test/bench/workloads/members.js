import { createKeys, createRandom, pairsOf, times } from './keys.js';
import { libraries } from './member-libraries.js';
import { expectSame, sample, timed } from './tasks.js';

export const ownsLibraries = true;

/** How many elements a close version has gained. */
const CHANGES = 30;

function once(make) {
  let value;
  return () => (value ??= make());
}

/** What the jobs of one size work on. Each part is made when a job first asks for it. */
function createData(library, keyType, size) {
  const all = createKeys(keyType, 2 * size);
  const [keys, others] = [all.slice(0, size), all.slice(size)];
  const extra = others.slice(0, CHANGES);
  const set = once(() => library.set(keys));
  const rows = () => Object.fromEntries(keys.map((id, n) => [id, { id, n, tags: ['new'] }]));
  return {
    keys,
    others,
    size,
    set,
    rows,
    map: once(() => library.map(pairsOf(keys))),
    sorted: once(() => [...keys].sort((a, b) => (a < b ? -1 : 1))),
    version: once(() => extra.reduce((last, key) => library.add(last, key), set())),
    rebuilt: once(() => library.set([...extra, ...keys].reverse())),
    disjoint: once(() => library.set(others)),
    overlapping: once(() => library.set(all.slice(size / 2, (3 * size) / 2))),
  };
}

const answering = (expected, run, count = 1) => ({
  count,
  run,
  check: (result) => expectSame(result, expected, 'answer'),
});

/** Effect's collections have no `size`, and are counted. */
const ofSize = (expected, run, count = 1) => ({
  count,
  run,
  check: (result) => expectSame(result.size ?? [...result].length, expected, 'size'),
});

const ofTwoSets = (task, first, second, expected) => (member, data) => {
  const [a, b] = [data[first](), data[second]()];
  return task(expected(data), () => member(a, b));
};

/** Calls the member at ten random indexes, and checks each answer. */
const atIndexes = (isRight) => (member, data) => {
  const [map, random] = [data.map(), createRandom(1)];
  const indexes = times(10, () => random(data.size - 50));
  const run = () => indexes.every((i) => isRight(member, map, i, data.keys[i]));
  return answering(true, run, indexes.length);
};

const deletingRange = (countOf) => (deleteRange, data) => {
  const [map, start, count] = [data.map(), data.size / 4, countOf(data.size)];
  const [from, to] = [data.sorted()[start], data.sorted()[start + count]];
  return ofSize(data.size - count, () => deleteRange(map, from, to));
};

const searching = (expected, test) => (member, data) => {
  const set = data.set();
  return answering(expected, () => member(set, test));
};

const yes = () => true;

/** A job's name is that of the member, and after a slash what it is given. */
const tasks = {
  // It adds 1,000 keys, changes them and deletes them, one version each.
  alter(alter, data) {
    const [map, added] = [data.map(), data.others.slice(0, 1000)];
    const keys = [...added, ...added, ...added.slice(1)];
    const count = (n = 0) => (n < 2 ? n + 1 : undefined);
    const run = () => keys.reduce((last, key) => alter(last, key, count), map);
    return ofSize(data.size + 1, run, keys.length);
  },
  at: atIndexes((at, map, i, key) => at(map, i)[0] === key),
  indexOf: atIndexes((indexOf, map, i, key) => indexOf(map, key) === i),
  'slice/few': atIndexes((slice, map, i) => slice(map, i, i + 50).size === 50),
  'slice/half'(slice, { map, size }) {
    return ofSize(size / 2, () => slice(map(), size / 4, (3 * size) / 4));
  },
  'deleteRange/few': deletingRange(() => 50),
  'deleteRange/half': deletingRange((size) => size / 2),
  'isSubsetOf/version': ofTwoSets(answering, 'set', 'version', yes),
  'isSubsetOf/unrelated': ofTwoSets(answering, 'set', 'rebuilt', yes),
  'isSupersetOf/version': ofTwoSets(answering, 'version', 'set', yes),
  'isSupersetOf/unrelated': ofTwoSets(answering, 'rebuilt', 'set', yes),
  'isDisjointFrom/unrelated': ofTwoSets(answering, 'set', 'disjoint', yes),
  'symmetricDifference/version': ofTwoSets(ofSize, 'set', 'version', () => CHANGES),
  'symmetricDifference/unrelated': ofTwoSets(ofSize, 'set', 'overlapping', ({ size }) => size),
  some: searching(false, (key) => key === null),
  every: searching(true, (key) => key !== null),
  find: searching(undefined, (key) => key === null),
  reduce: (reduce, { set, size }) => answering(size, () => reduce(set(), (n) => n + 1, 0)),
  addAll(addAll, { set, size, others }) {
    const keys = others.slice(0, size / 10);
    return ofSize(size + keys.length, () => addAll(set(), keys));
  },
  fromKeys: (fromKeys, { map, size }) => ofSize(size, () => fromKeys(map())),
  fromPlain(fromPlain, data) {
    const rows = data.rows();
    return ofSize(data.size, () => fromPlain(rows));
  },
  deepEquals(deepEquals, data, { fromPlain }) {
    const [a, b] = [fromPlain(data.rows()), fromPlain(data.rows())];
    return answering(true, () => deepEquals(a, b));
  },
};

export const jobs = Object.keys(tasks);

/** One member of a map or a set, in the libraries that have it. */
export async function start({ name, kind, clock }) {
  const library = (await libraries[name]())[kind];
  function createTask(job, data) {
    const member = library[job.split('/')[0]];
    const task = member && tasks[job](member, data, library);
    // A first run makes the data that the job needs.
    task?.check(task.run());
    return task;
  }

  // All jobs run before any is timed, as they would in an app that uses several members.
  const small = createData(library, 'string', 2000);
  for (const task of jobs.map((job) => createTask(job, small))) if (task) sample(task, 5);

  let last;
  return timed(({ job, keyType, size }) => {
    if (last?.keyType !== keyType) last = { keyType, data: createData(library, keyType, size) };
    return createTask(job, last.data);
  }, clock);
}
