import { defaultStringifyOperations, stringify } from 'devalue';
import { describe } from '../errors.js';
import { isObject, isPlainObject } from '../keys/kinds.js';
import { familyOf } from '../persistent/brand.js';
import { fieldsOfError, isKnownToDevalue, lossIn, recordOfBuiltIn, tagOf } from './built-ins.js';
import { classOf, hiddenStateOf, isCodec } from './classes.js';
import type { AnyPersistentMap } from './deltas.js';
import { MAX_DEPTH, seal, TAG, tooDeep } from './envelope.js';
import { SerializationError } from './error.js';
import { type Fields, isMapKind, kindOf, KINDS, versionOf } from './kinds.js';
import { MapWriter } from './map-writer.js';
import { nameIn, type SerializeOptions } from './options.js';

/** The fields of a record that are its own lists. They are no level of nesting. */
const LISTS = /^(keys|values|removed|runs|states)$/;

/**
 * Walks a value and makes a record for each object that devalue does not know. Those objects are
 * listed ahead of the value, each after all that it refers to. So a chain of a thousand versions is
 * read in a loop, and not by recursion.
 */
export class Writer {
  protected readonly seen = new Set<object>();
  protected readonly records = new Map<unknown, Fields>();
  /** The property names that lead to the value in hand, for error messages. */
  private readonly path: string[] = [];

  constructor(
    private readonly options: SerializeOptions,
    private readonly maps = new MapWriter(options),
  ) {}

  write(value: unknown): string {
    this.visit(value, 0);
    let version = 1;
    for (const record of this.records.values()) version = Math.max(version, versionOf(record));
    return seal(version, this.tableOf([[...this.records.keys()], value]));
  }

  protected tableOf(
    root: unknown[],
    reducers?: Record<string, (item: unknown) => unknown>,
  ): string {
    const viewInfo: typeof defaultStringifyOperations.viewInfo = (view: Uint8Array) =>
      defaultStringifyOperations.viewInfo(this.trimmed(view));
    const record = (item: unknown): unknown => isObject(item) && this.records.get(item);
    return stringify(root, { ...reducers, [TAG]: record }, { operations: { viewInfo } });
  }

  /** A view is written without the rest of its buffer, unless that is in the value anyway. */
  private trimmed(view: Uint8Array): Uint8Array {
    return this.seen.has(view.buffer) ? view : view.slice();
  }

  protected visit(value: unknown, depth: number): void {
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
    if (hasSymbolKey(object)) this.refuse(object, 'It has a property whose key is a symbol.');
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
    const name = nameIn(this.options, 'types', (entry) => classOf(entry).prototype === prototype);
    if (name === undefined) return false;
    const entry = this.options.types![name]!;
    if (isCodec(entry)) {
      this.record(value, 'registered', { name, data: entry.encode(value) }, depth);
      return true;
    }
    if (isKnownToDevalue(value) || recordOfBuiltIn(value)) return false;

    const hider = hiddenStateOf(value);
    if (hider) this.refuse(value, `Register ${hider} as { type, encode, decode }.`);
    if (tagOf(value) === 'Error')
      this.record(value, 'Error', { name, ...fieldsOfError(value) }, depth);
    else this.record(value, 'registered', { name, data: { ...value } }, depth);
    return true;
  }

  protected visitCollection(collection: object, depth: number, hint?: unknown): void {
    const name = kindOf(collection);
    const kind = KINDS.get(name);
    if (isMapKind(name)) {
      const visit = (fields: Fields): void => this.record(collection, name, fields, depth);
      this.maps.write(collection as AnyPersistentMap, visit, hint);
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
    const record = recordOfBuiltIn(value);
    if (!record && !isKnownToDevalue(value)) {
      const hider = hiddenStateOf(value);
      const how = hider ? `, as { type, encode, decode }, since it is ${hider}` : '';
      this.refuse(value, `Its class is not registered. Name it in options.types${how}.`);
    }
    const loss = lossIn(value);
    if (loss) this.refuse(value, loss);
    if (record) return this.record(value, ...record, depth);

    if (ArrayBuffer.isView(value) && value.byteLength === value.buffer.byteLength) {
      if (tagOf(value.buffer) === 'ArrayBuffer') this.visit(value.buffer, depth);
    }
    const tag = tagOf(value);
    if (tag !== 'Array' && tag !== 'Set' && tag !== 'Map') return;
    (value as Map<unknown, unknown>).forEach((item, key) => {
      this.visit(key, depth + 1);
      this.visit(item, depth + 1);
    });
  }

  protected record(value: object, kind: string, fields: Fields, depth: number): void {
    for (const [name, field] of Object.entries(fields)) {
      // A base has been visited already.
      if (name === 'base') continue;
      const items: unknown[] = Array.isArray(field) && LISTS.test(name) ? field : [field];
      for (const item of items) this.visit(item, depth + 1);
    }
    this.records.set(value, { kind, ...fields });
  }

  private refuse(value: unknown, advice: string): never {
    const where = this.path.length > 0 ? ` under ${this.path.join('.')}` : '';
    throw new SerializationError(`Cannot serialize ${describe(value)}${where}. ${advice}`);
  }
}

export function hasSymbolKey(object: object): boolean {
  return Object.getOwnPropertySymbols(object).some((key) =>
    Object.prototype.propertyIsEnumerable.call(object, key),
  );
}
