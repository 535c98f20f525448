// Turns one object into the record that holds all of it, or refuses it. The cells of the record are
// the object's own parts: following them is the writer's job.
import { familyOf } from '../../keys/classify.js';
import { type Fields, isPlainObject } from '../../keys/kinds.js';
import { toBase64 } from '../base64.js';
import { fieldsOfBuiltIn, fieldsOfError, isSupportedBuiltIn, lossIn, tagOf } from '../built-ins.js';
import { classOf, hiddenStateOf, isCodec } from '../classes.js';
import { collectionKindOf, COLLECTIONS, isMapKind } from '../collections.js';
import type { SerializeOptions } from '../options.js';
import {
  type AnyPersistentMap,
  ARRAY,
  type DataRecord,
  OBJECT,
  recordOf,
  recordOfFields,
} from '../records.js';
import { cellsOfTemporal } from '../temporal.js';
import { wholeMapRecord } from './maps.js';

/** What the describer needs from the walk that it serves. */
export interface Surroundings {
  refuse(value: unknown, advice: string): never;
  /** Whether a view of a part of `buffer` should refer to all of it. */
  sharesBuffer(buffer: ArrayBufferLike): boolean;
}

export class Describer {
  /** The name of each registered class, by its prototype. */
  private names: Map<unknown, string> | undefined;

  constructor(
    private readonly options: SerializeOptions,
    private readonly walk: Surroundings,
  ) {}

  /** Describes a plain object or an array of this realm, which is most of any value. */
  describeCommon(value: object): DataRecord | undefined {
    const prototype: unknown = Object.getPrototypeOf(value);
    if (prototype === Object.prototype) return this.describeFields(OBJECT, value);
    const isArray = prototype === Array.prototype && Array.isArray(value);
    return isArray && this.nameOf(prototype) === undefined ? this.describeArray(value) : undefined;
  }

  /** Gives `record` the cells of `value`, if that is a plain object with the same names. */
  describeAgain(record: DataRecord, value: object): DataRecord | undefined {
    if (Object.getPrototypeOf(value) !== Object.prototype) return undefined;
    const { names, cells } = record;
    let i = 0;
    for (const name in value) {
      if (name !== names[i] || !Object.prototype.hasOwnProperty.call(value, name)) return undefined;
      cells[i++] = (value as Fields)[name];
    }
    this.checkNoSymbols(value);
    return i === names.length ? record : undefined;
  }

  describe(value: object): DataRecord {
    const prototype: unknown = Object.getPrototypeOf(value);
    if (isPlainObject(value)) return this.describeFields(prototype ? OBJECT : 'bare', value);
    const name = this.nameOf(prototype);
    const registered = name === undefined ? undefined : this.describeRegistered(value, name);
    if (registered) return registered;
    // The commonest class needs no look at its tag.
    if (prototype === Date.prototype) return this.describeBuiltIn(value, 'Date');
    return familyOf(value) ? this.describeCollection(value) : this.describeInstance(value);
  }

  /** Whether the user's options say how `value` is saved. */
  hasCodec(value: object): boolean {
    const name = this.nameOf(Object.getPrototypeOf(value));
    return name !== undefined && isCodec(this.options.types![name]!);
  }

  private nameOf(prototype: unknown): string | undefined {
    const { types } = this.options;
    if (!types) return undefined;
    // Of two names for one class, the first counts.
    const entries = (): [unknown, string][] =>
      Object.entries(types).map(([name, entry]) => [classOf(entry).prototype, name]);
    return (this.names ??= new Map(entries().reverse())).get(prototype);
  }

  private describeFields(kind: string, object: object): DataRecord {
    this.checkNoSymbols(object);
    return recordOfFields(kind, object);
  }

  private describeRegistered(value: object, name: string): DataRecord | undefined {
    const entry = this.options.types![name]!;
    if (isCodec(entry)) return recordOf('encoded', [name, entry.encode(value)]);
    if (isSupportedBuiltIn(value) || fieldsOfBuiltIn(value) || cellsOfTemporal(value))
      return undefined;

    const hider = hiddenStateOf(value);
    if (hider) this.walk.refuse(value, `Register ${hider} as { type, encode, decode }.`);
    if (tagOf(value) === 'Error') return recordOfFields('Error', { name, ...fieldsOfError(value) });
    this.checkNoSymbols(value);
    return recordOf('instance', [name, ...(Object.values(value) as unknown[])], Object.keys(value));
  }

  private describeCollection(collection: object): DataRecord {
    const kind = collectionKindOf(collection);
    if (isMapKind(kind)) return wholeMapRecord(kind, collection as AnyPersistentMap, this.options);
    const fields = COLLECTIONS.get(kind)?.write(collection as never);
    if (fields) return recordOfFields(kind!, fields);
    return this.walk.refuse(
      collection,
      'Copy a view or a weak map into a map or set of its own. ' +
        'Register a subclass in options.types, with encode and decode.',
    );
  }

  private describeInstance(value: object): DataRecord {
    const named = fieldsOfBuiltIn(value);
    if (named) {
      this.checkNoLoss(value);
      return recordOfFields(...named);
    }
    if (isSupportedBuiltIn(value)) return this.describeBuiltIn(value, tagOf(value));
    const temporal = cellsOfTemporal(value);
    if (temporal) {
      this.checkNoLoss(value);
      return recordOf('Temporal', temporal);
    }
    const hider = hiddenStateOf(value);
    const how = hider ? `, as { type, encode, decode }, since it is ${hider}` : '';
    return this.walk.refuse(value, `Its class is not registered. Name it in options.types${how}.`);
  }

  private describeBuiltIn(value: object, tag: string): DataRecord {
    if (tag === 'Array') return this.describeArray(value as unknown[]);
    this.checkNoLoss(value);
    switch (tag) {
      case 'Date':
        return recordOf(tag, [(value as Date).getTime()]);
      case 'Map':
        return recordOf(tag, [...(value as Map<unknown, unknown>)].flat());
      case 'Set':
        return recordOf(tag, [...(value as Set<unknown>)]);
      case 'URL':
      case 'URLSearchParams':
        return recordOf(tag, [(value as { toString(): string }).toString()]);
      case 'ArrayBuffer':
        return recordOf(tag, [toBase64(value as ArrayBuffer)]);
      default:
        if (ArrayBuffer.isView(value)) return this.describeView(value as Uint8Array, tag);
        return this.walk.refuse(value, 'Register it as { type, encode, decode }.');
    }
  }

  /** `Object.values` skips holes, so a sparse array costs its items, and not its length. */
  private describeArray(array: unknown[]): DataRecord {
    const items = Object.values(array);
    // As many named properties as holes would give the same count.
    if (items.length === array.length && !hasHole(array)) return recordOf(ARRAY, items);
    this.checkNoLoss(array);
    const pairs = Object.keys(array).flatMap((index, i) => [Number(index), items[i]]);
    return recordOf('sparse', [array.length, ...pairs]);
  }

  /** A view is written without the rest of its buffer, unless that is in the value anyway. */
  private describeView(view: Uint8Array, type: string): DataRecord {
    const { buffer, byteOffset, byteLength, length } = view;
    const isWhole = byteLength === buffer.byteLength && tagOf(buffer) === 'ArrayBuffer';
    if (isWhole || this.walk.sharesBuffer(buffer)) {
      return recordOf('view', [type, buffer, byteOffset, length]);
    }
    const bytes = new Uint8Array(buffer, byteOffset, byteLength).slice();
    return recordOf('view', [type, bytes.buffer, 0, length]);
  }

  private checkNoLoss(value: object): void {
    const loss = lossIn(value);
    if (loss) this.walk.refuse(value, loss);
  }

  private checkNoSymbols(object: object): void {
    const symbols = Object.getOwnPropertySymbols(object);
    for (let i = 0; i < symbols.length; i++) {
      if (!Object.prototype.propertyIsEnumerable.call(object, symbols[i]!)) continue;
      this.walk.refuse(object, 'It has a property whose key is a symbol.');
    }
  }
}

function hasHole(array: unknown[]): boolean {
  for (let i = 0; i < array.length; i++) if (array[i] === undefined && !(i in array)) return true;
  return false;
}
