/** The methods of Map that take no callback. */
import { isMap, stepsFor, usesEquals, wholesale } from './step.js';

/** The plain views of a map are promised to be neither sorted nor sequenced. */
const PLAIN = { sorted: undefined, sequenced: false };

const step = stepsFor(isMap);
const equalityStep = stepsFor(isMap, usesEquals);

const withKeyAndValue = (method) => (p, map) => {
  const key = p.key();
  p.call(map, method, key, p.value(key));
};

function putAll(p, map) {
  const source = new p.side.LinkedHashMap();
  for (const key of p.random.some(6, () => p.key())) source.put(key, p.value(key));
  p.perform(map, 'putAll', p.random.oneIn(20) ? null : source);
}

function compareWithCopy(p, map) {
  // A linked copy, because the order in which it looks keys up shows in a map in access order.
  const copy = { name: 'copy', object: new p.side.LinkedHashMap(map.object) };
  if (p.random.oneIn(2)) withKeyAndValue('put')(p, copy);
  p.transcript.record(`${map.name}.equals(copy)`, () => map.object.equals(copy.object));
  p.transcript.record(`copy.equals(${map.name})`, () => copy.object.equals(map.object));
}

export const mapSteps = [
  step(60, withKeyAndValue('put')),
  step(10, withKeyAndValue('putIfAbsent')),
  step(10, withKeyAndValue('replace')),
  step(10, withKeyAndValue('remove')),
  step(10, withKeyAndValue('getOrDefault')),
  step(10, (p, map) => {
    const key = p.key();
    p.call(map, 'replace', key, p.value(key), p.value(key));
  }),
  step(25, (p, map) => p.call(map, 'remove', p.probe())),
  step(25, (p, map) => p.call(map, p.random.pick(['get', 'containsKey']), p.probe())),
  step(4, (p, map) => p.call(map, 'containsValue', p.value(p.key()))),
  step(10, (p, map) => p.call(map, p.random.pick(['size', 'isEmpty']))),
  step(
    4,
    wholesale((p, map) => p.call(map, 'toString')),
  ),
  step(5, putAll),
  step(
    1,
    wholesale((p, map) => p.perform(map, 'clear')),
  ),
  equalityStep(
    3,
    wholesale((p, map) => p.call(map, 'hashCode')),
  ),
  equalityStep(2, wholesale(compareWithCopy)),

  step(5, (p, map) => p.open(map, { type: 'keys', ...PLAIN }, 'keySet')),
  step(5, (p, map) => p.open(map, { type: 'values', ...PLAIN }, 'values')),
  step(8, (p, map) => p.open(map, { type: 'entries', ...PLAIN }, 'entrySet')),
];
