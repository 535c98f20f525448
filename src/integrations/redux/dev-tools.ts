import type { AnyHistory, Optimistic } from '../../history/index.js';
import { classify, classifyByBase, familyOf } from '../../keys/classify.js';
import { isObject, isPlainObject } from '../../keys/kinds.js';
import { deserialize, SerializationError, serialize } from '../../serialize/index.js';
import { checkRegistries, type SerializeOptions } from '../../serialize/options.js';
import { type EditIds, importedIds, madeIds } from './edit-ids.js';

/** How the extension marks a value of a custom type. Its monitor shows `data`, and hides the ref. */
interface Marked {
  readonly __serializedType__: string;
  readonly __serializedRef__: string;
  readonly data: object;
}

const SAVED = '{"evermap":';
const REFUSED = 'evermap: ';
/** The field in which an action carries the ids of its edits. */
const EDIT_IDS = '@@evermap/editIds';

/**
 * Options for `configureStore`'s `devTools`. The monitor shows maps, sets and histories by their
 * content, and an export or an import keeps them whole. O(1), and O(size of the state) for each
 * state that the extension sends.
 */
export function devToolsOptions(options: SerializeOptions = {}): {
  /** How the extension writes and reads states and actions. */
  readonly serialize: {
    readonly replacer: (key: string, value: unknown) => unknown;
    readonly reviver: (key: string, value: unknown) => unknown;
    readonly immutable: object;
  };
} {
  checkRegistries(options);
  return {
    serialize: {
      replacer: (_, value) => mark(value, options),
      reviver: (_, value) => unmark(value, options),
      // On an import, the extension calls a reviver only if this is set. It reads nothing from it.
      immutable: {},
    },
  };
}

function mark(value: unknown, options: SerializeOptions): unknown {
  const ids = madeIds.get(value as object);
  if (ids) return { ...(value as object), [EDIT_IDS]: ids };
  const isLeftToExtension = isObject(value)
    ? ['plain object', 'array', 'date'].includes(classify(value))
    : typeof value !== 'bigint';
  if (isLeftToExtension) return value;

  const object = Object(value) as { [Symbol.toStringTag]?: string };
  let text: string;
  try {
    text = serialize(value, options);
  } catch (error) {
    // This runs inside a dispatch, so the error waits for an import.
    if (!familyOf(value)) return value;
    text = REFUSED + (error as Error).message;
  }
  return {
    __serializedType__: object[Symbol.toStringTag] ?? object.constructor.name,
    __serializedRef__: text,
    data: viewOf(object),
  } satisfies Marked;
}

function unmark(value: unknown, options: SerializeOptions): unknown {
  if (isPlainObject(value) && EDIT_IDS in value) {
    const { [EDIT_IDS]: ids, ...action } = value;
    importedIds.set(action, ids as EditIds);
    return action;
  }
  const text = (value as Partial<Marked> | null | undefined)?.__serializedRef__;
  if (typeof text !== 'string') return value;
  if (text.startsWith(REFUSED)) throw new SerializationError(text.slice(REFUSED.length));
  return text.startsWith(SAVED) ? deserialize(text, options) : value;
}

/** What the monitor shows and compares. It is never read back. */
function viewOf(value: object): object {
  const kind = classifyByBase(value);
  if (kind === 'history') return viewOfHistory(value as AnyHistory);
  if (kind === 'optimistic') {
    const { confirmed, pending } = value as Optimistic<unknown>;
    return { ...viewOfHistory(value as AnyHistory), confirmed, pending };
  }
  if (kind.endsWith('map')) {
    const pairs = [...(value as Iterable<[unknown, unknown]>)];
    const isNamed = (type: string): boolean => pairs.every(([key]) => typeof key === type);
    return isNamed('string') || isNamed('number') ? (Object.fromEntries(pairs) as object) : pairs;
  }
  if (Symbol.iterator in value) return [...(value as Iterable<unknown>)];
  // eslint-disable-next-line @typescript-eslint/no-base-to-string -- a URL, an error or a bigint
  return Object.keys(value).length > 0 ? { ...value } : { value: String(value) };
}

/** An earlier release has not all of these members. */
function viewOfHistory(history: AnyHistory): object {
  const { present, canUndo, canRedo, conflicts } = history;
  const lists = (['labels', 'metadata'] as const).flatMap((name) => {
    const values = Object.values(history[name] ?? {}).flat();
    return values.some((value) => value !== undefined) ? [[name, history[name]]] : [];
  });
  const named = Object.fromEntries(lists) as object;
  return {
    present,
    canUndo,
    canRedo,
    ...named,
    ...(conflicts?.length ? { conflicts } : undefined),
  };
}
