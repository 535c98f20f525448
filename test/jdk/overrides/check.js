import { collectionCalls, mapCalls, views } from './calls.js';
import { mayOmit, reasonToDiffer } from './differences.js';
import { jdkRecorder, libraryRecorder, methodsOf } from './recorder.js';

export const recordedClasses = [
  ...['HashMap', 'LinkedHashMap', 'TreeMap', 'IdentityHashMap', 'WeakHashMap', 'EnumMap'],
  ...['Hashtable', 'Properties', 'ConcurrentHashMap', 'ConcurrentSkipListMap', 'MinimalMap'],
  ...['HashSet', 'LinkedHashSet', 'TreeSet'],
];

export const sequencedClasses = recordedClasses.filter((name) => /Linked|Tree|SkipList/.test(name));

/** Ours alone, or protected in Java. */
const UNRECORDED = /^(snapshot|restore|toJSON|removeEldestEntry)$/;
/** The views whose own views are tried too. */
const NESTED = /^(tailMap|tailSet|reversed|sequenced\w+)\(\)\.$/;
const SINCE_21 = /reversed|sequenced|(put|get|add|remove)(First|Last)/;
const LINKED_SINCE_21 = /(first|last|pollFirst|pollLast)Entry/;

/** One side's means to make the recorded collection `name`, and arguments for it. */
function stage(name, side, { Recording, takeCalls }, enumClass) {
  const isSet = name.endsWith('Set');
  // Small integers keep their identity across the bridge, and strings do not.
  const v = name === 'Properties' ? [...'abcde'] : [0, 1, 2, 3, 4];
  const k = name === 'EnumMap' ? enumClass.values() : v;
  const fill = (target, indexes) => {
    for (const i of indexes) void (isSet ? target.add(k[i]) : target.put(k[i], v[i]));
    return target;
  };
  const typeArguments = name === 'EnumMap' ? [side.enumType(enumClass)] : [];
  return {
    side,
    k,
    v,
    isSet,
    Recording,
    takeCalls,
    create: () => fill(new Recording(...typeArguments), [1, 2, 3]),
    mapOf: (type, ...indexes) => fill(new side[type](), indexes),
    emptied(map) {
      map.clear();
      takeCalls();
      return map;
    },
  };
}

/** Each case has a `name`, and a `prepare` that gives the action whose calls count. */
function* casesFor(title, open, holds, sample) {
  const methods = methodsOf(open(sample));
  const item = (p) => (i) =>
    holds === 'entries'
      ? new p.side.SimpleEntry(p.k[i], p.v[i])
      : p[holds === 'keys' ? 'k' : 'v'][i];
  const on = (name, call) => ({
    name: `${title}${name}`,
    prepare(p) {
      const target = open(p);
      return () => call(target, { ...p, item: item(p), isEntries: holds === 'entries' });
    },
  });
  for (const [name, call] of holds === 'map' ? mapCalls : collectionCalls) {
    if (methods.has(name.split(' ')[0])) yield on(name, call);
  }
  for (const [name, argumentsOf, content = holds] of views) {
    const isRange = /^(sub|head|tail)/.test(name);
    if (!methods.has(name) || (title !== '' && (isRange || !NESTED.test(title)))) continue;
    const view = (target, p) => target[name](...argumentsOf(p));
    yield on(name, view);
    yield* casesFor(`${title}${name}().`, (p) => view(open(p), p), content, sample);
  }
}

/** The recorded collection as it is made from another, and as another is made from it. */
function* copyingCases(name, isSet) {
  const [linked, sorted] = isSet ? ['LinkedHashSet', 'TreeSet'] : ['LinkedHashMap', 'TreeMap'];
  const take = isSet ? 'addAll' : 'putAll';
  if (!/Properties|MinimalMap|EnumMap/.test(name)) {
    for (const type of [linked, sorted]) {
      yield {
        name: `new from a ${type}`,
        prepare: (p) => () => new p.Recording(p.mapOf(type, 1, 2)),
      };
    }
  }
  const uses = {
    [`as the source of a new ${linked}`]: (source, p) => new p.side[linked](source),
    [`as the source of ${take}`]: (source, p) => p.mapOf(linked, 0)[take](source),
    'as the argument of equals': (other, p) => p.mapOf(linked, 1, 2, 3).equals(other),
  };
  for (const [title, use] of Object.entries(uses)) {
    yield {
      name: title,
      prepare(p) {
        const collection = p.create();
        return () => use(collection, p);
      },
    };
  }
}

function reached(prepare, p) {
  const action = prepare(p);
  p.takeCalls();
  let ending = [];
  try {
    action();
  } catch (error) {
    ending = [`throws ${error.name}`];
  }
  const names = p.takeCalls().filter((name) => !UNRECORDED.test(name));
  return [...new Set(names)].sort().concat(ending);
}

/**
 * Every call reaches the same overridable methods of the class `name` here as in the JDK. The calls
 * that Java 21 added are tried if `sequenced`, and else all the others.
 */
export function checkOverrides(name, sequenced, { bridge, jdk, tested, tally }) {
  if (tested === jdk) return;
  const enumClass = bridge.load('java.time.DayOfWeek');
  const theirs = stage(name, jdk, jdkRecorder(jdk[name], bridge), enumClass);
  const ours = stage(name, tested, libraryRecorder(tested[name]), enumClass);
  const version = bridge.host.version();
  const cases = [
    ...casesFor('', (p) => p.create(), ours.isSet ? 'keys' : 'map', ours),
    ...copyingCases(name, ours.isSet),
  ];

  for (const { name: title, prepare } of cases) {
    const isNew = SINCE_21.test(title) || (name === 'LinkedHashMap' && LINKED_SINCE_21.test(title));
    if (isNew !== sequenced) continue;
    const reason =
      isNew && version < 21 ? 'need JDK 21' : reasonToDiffer(`${name}.${title}`, version);
    if (reason) {
      tally.leaveOut(reason);
      continue;
    }
    const [expected, actual] = [theirs, ours].map((p) => reached(prepare, p));
    const agrees =
      actual.every((call) => expected.includes(call)) &&
      expected.every((call) => actual.includes(call) || mayOmit(call, `${name}.${title}`));
    tally.record(title, agrees ? null : `JDK: [${expected}], ours: [${actual}]`);
  }
}
