import { stringify } from 'devalue';
import { describe } from '../../errors.js';
import { isObject, isPlainObject } from '../../keys/kinds.js';
import { familyOf } from '../../persistent/brand.js';
import type { AnyPersistentMap } from './deltas.js';
import { MAX_DEPTH, seal, TAG, tooDeep } from './envelope.js';
import { SerializationError } from './error.js';
import { type Fields, isMapKind, kindOf, KINDS } from './kinds.js';
import { MapWriter } from './map-writer.js';
import { codecOf, nameIn, type SerializeOptions } from './options.js';

/**
 * Walks a value and makes a record for each object that devalue does not know. Those objects are
 * listed ahead of the value, each after all that it refers to. So a chain of a thousand versions is
 * read in a loop, and not by recursion.
 */
export class Writer {
  private readonly seen = new Set<object>();
  private readonly records = new Map<unknown, Fields>();
  private readonly maps: MapWriter;
  /** The property names that lead to the value in hand, for error messages. */
  private readonly path: string[] = [];

  constructor(private readonly options: SerializeOptions) {
    this.maps = new MapWriter(options);
  }

  write(value: unknown): string {
    this.visit(value, 0);
    const reducers = { [TAG]: (item: unknown) => this.records.get(item) };
    return seal(stringify([[...this.records.keys()], value], reducers));
  }

  private visit(value: unknown, depth: number): void {
    if (typeof value === 'function' || typeof value === 'symbol')
      this.refuse(value, 'Store data only.');
    if (!isObject(value) || this.seen.has(value)) return;
    if (depth >= MAX_DEPTH) tooDeep();
    this.seen.add(value);

    if (isPlainObject(value)) this.visitPlainObject(value, depth);
    else if (this.visitRegistered(value, depth)) return;
    else if (familyOf(value)) this.visitCollection(value, depth);
    else this.visitBuiltIn(value, depth);
  }

  private visitPlainObject(object: Fields, depth: number): void {
    for (const name of Object.keys(object)) {
      this.path.push(name);
      this.visit(object[name], depth + 1);
      this.path.pop();
    }
    if (!Object.hasOwn(object, '__proto__')) return;
    // devalue refuses this one property name.
    const bare = Object.getPrototypeOf(object) === null;
    this.record(
      object,
      'object',
      { keys: Object.keys(object), values: Object.values(object), bare },
      depth,
    );
  }

  private visitRegistered(value: object, depth: number): boolean {
    const prototype: unknown = Object.getPrototypeOf(value);
    const name = nameIn(
      this.options,
      'types',
      (entry) => codecOf(entry).type.prototype === prototype,
    );
    if (name === undefined) return false;
    const entry = this.options.types![name]!;
    if (typeof entry === 'function' && familyOf(value)) {
      this.refuse(value, 'Register a subclass of a map or set as { type, encode, decode }.');
    }
    const data = codecOf(entry).encode(value);
    this.visit(data, depth + 1);
    this.record(value, 'registered', { name, data }, depth);
    return true;
  }

  private visitCollection(collection: object, depth: number): void {
    const name = kindOf(collection);
    const kind = KINDS.get(name);
    if (isMapKind(name)) {
      this.maps.write(collection as AnyPersistentMap, (fields) =>
        this.record(collection, name, fields, depth),
      );
    } else if (kind) {
      this.record(collection, name!, kind.write(collection as never), depth);
    } else {
      this.refuse(
        collection,
        'Copy a view or a weak map into a map or set of its own. ' +
          'Register a subclass in options.types, with encode and decode.',
      );
    }
  }

  private visitBuiltIn(value: object, depth: number): void {
    // devalue would save a subclass of a built-in class as the built-in class.
    const tag = Object.prototype.toString.call(value).slice('[object '.length, -1);
    if (tag !== value.constructor?.name || !SUPPORTED.test(tag)) {
      this.refuse(value, 'Its class is not registered. Name it in options.types.');
    }
    if (tag !== 'Array' && tag !== 'Set' && tag !== 'Map') return;
    (value as Map<unknown, unknown>).forEach((item, key) => {
      this.visit(key, depth + 1);
      this.visit(item, depth + 1);
    });
  }

  /** The lists in a record are no level of nesting of their own. */
  private record(value: object, kind: string, fields: Fields, depth: number): void {
    for (const field of Object.values(fields))
      this.visit(field, Array.isArray(field) ? depth : depth + 1);
    this.records.set(value, { kind, ...fields });
  }

  private refuse(value: unknown, advice: string): never {
    const where = this.path.length > 0 ? ` under ${this.path.join('.')}` : '';
    throw new SerializationError(`Cannot serialize ${describe(value)}${where}. ${advice}`);
  }
}

const SUPPORTED = /^(Date|RegExp|Map|Set|URL|URLSearchParams|ArrayBuffer|\w*Array)$/;
