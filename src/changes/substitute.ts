// Replaces one string or number by another, as a key and as a value.
import { classify } from '../keys/classify.js';
import { isObject, isPlainObject } from '../keys/kinds.js';
import { type Entries, mapBehind, withMapBehind } from '../paths/containers.js';
import { FieldsBuilder } from '../paths/fields-builder.js';
import { ABSENT, ofThisCopy, replaceKey } from '../persistent/structure.js';
import { childOf } from './children.js';
import type { ChangePath } from './deep-diff.js';

/** The keys and values of a plain object, an array, or a persistent or native map or set. */
function entriesIn(value: unknown): Iterable<[unknown, unknown]> | undefined {
  const kind = classify(value);
  if (kind === 'plain object') return Object.entries(value as object);
  if (kind === 'array') return Array.from(value as unknown[], (item) => [null, item]);
  if (kind === 'native map' || kind === 'native set') return (value as Set<unknown>).entries();
  return mapBehind(value);
}

/** Each string and number that a {@link Substitution} would find in `value`, as text. */
export function textsIn(value: unknown): Set<string> {
  const [values, texts] = [new Set([value]), new Set<string>()];
  for (const each of values) {
    if (typeof each === 'string' || typeof each === 'number') texts.add(String(each));
    else for (const [key, part] of entriesIn(each) ?? []) values.add(key).add(part);
  }
  return texts;
}

export class Substitution {
  /** So that an object which several states share is one object afterwards too. */
  private readonly results = new Map<object, unknown>();

  constructor(
    private readonly old: string | number,
    private readonly fresh: string | number,
  ) {}

  /** Goes through all of `value`. What does not change keeps its reference. */
  in<T>(value: T): T {
    if (!isObject(value)) return value === this.old ? (this.fresh as T) : value;
    if (!this.results.has(value)) {
      // For now, so that a cycle ends.
      this.results.set(value, value);
      this.results.set(value, this.inParts(value));
    }
    return this.results.get(value) as T;
  }

  /** Goes through the keys on each path, and all that is at its end. */
  inPlaces<T>(state: T, paths: ChangePath[]): T {
    return paths.reduce((next, path) => this.along(next, path, (end) => this.in(end)) as T, state);
  }

  /** Goes through the keys on each path only. */
  inKeys<T>(state: T, paths: ChangePath[]): T {
    return paths.reduce((next, path) => this.along(next, path, (end) => end) as T, state);
  }

  private along(node: unknown, path: ChangePath, atEnd: (end: unknown) => unknown): unknown {
    if (path.length === 0) return atEnd(node);
    // An earlier path may have replaced the key.
    const key = childOf(node, path[0]) === ABSENT ? this.keyIn(node, path[0]) : path[0];
    const child = childOf(node, key);
    if (child === ABSENT) return node;
    return this.withChild(node, key, child, this.along(child, path.slice(1), atEnd));
  }

  private inParts(value: object): unknown {
    const kind = classify(value);
    const entries = [...(entriesIn(value) ?? [])];
    if (kind === 'plain object' || mapBehind(value)) {
      const put = (node: unknown, [key, part]: [unknown, unknown]): unknown =>
        this.withChild(node, key, part, this.in(part));
      return entries.reduce(put, value);
    }
    if (entries.flat().every((part) => Object.is(this.in(part), part))) return value;
    if (kind === 'array') return (value as unknown[]).map((item) => this.in(item));
    const pairs = entries.map(([key, part]) => [this.in(key), this.in(part)] as const);
    return kind === 'native map' ? new Map(pairs) : new Set(pairs.map(([key]) => key));
  }

  /** A field's name is text, whatever the type of the id, and so are the keys of the entity adapter. */
  keyIn(node: unknown, key: unknown): unknown {
    const isText = isPlainObject(node) || key !== this.old;
    if (isText && key === String(this.old)) return String(this.fresh);
    return isPlainObject(node) ? key : this.in(key);
  }

  /** Gives an entry its new key and `value`, in its old place. */
  private withChild(node: unknown, key: unknown, old: unknown, value: unknown): unknown {
    const newKey = this.keyIn(node, key);
    const isRenamed = !Object.is(newKey, key);
    if (!isRenamed && Object.is(value, old)) return node;
    if (isPlainObject(node)) {
      const fields = new FieldsBuilder(node);
      const names = isRenamed ? Object.keys(node).filter((name) => name !== newKey) : [];
      // A new field goes last, so those after it have to go last again.
      const later = names.slice(names.indexOf(key as string) + 1);
      if (isRenamed) for (const name of [key, newKey, ...later]) fields.write(name, ABSENT);
      fields.write(newKey, value);
      for (const name of later) fields.write(name, node[name]);
      return fields.build();
    }
    const builder = (ofThisCopy(mapBehind(node)!) as Entries).toBuilder();
    if (isRenamed) replaceKey(builder, newKey, value, key);
    else builder.put(key, value);
    return withMapBehind(node, builder.build());
  }
}
