// Most logs need none of these readers, and they are heavy. So the rest of the code asks for them
// here: `deserialize` and `Journal` add them all, and `autosave` downloads one when a log needs it.
import type { Optimistic } from '../../history/index.js';
import type { enumOrder } from '../../java/stores/enum-order.js';
import type { Fields } from '../../keys/kinds.js';
import type { JavaKind } from '../collections.js';
import { SerializationError } from '../error.js';
import type { readLegacyEntry } from '../legacy/reader.js';

/** Each has a module of its name in this folder, whose `addReader` adds it. */
interface OptionalReaders {
  readonly java: {
    readonly readCollection: (kind: JavaKind, fields: Fields) => object;
    readonly enumOrder: typeof enumOrder;
  };
  readonly legacy: { readonly readLegacyEntry: typeof readLegacyEntry };
  readonly optimistic: Pick<typeof Optimistic, 'fromParts'>;
}

export type ReaderName = keyof OptionalReaders;

/** The text may be whole. Read it again once this reader has been added. */
export class MissingReaderError extends SerializationError {
  constructor(readonly reader: ReaderName) {
    super(`The ${reader} reader is not loaded.`);
  }
}

const added: Partial<OptionalReaders> = {};

export function addReaders(readers: Partial<OptionalReaders>): void {
  Object.assign(added, readers);
}

export function optionalReader<Name extends ReaderName>(name: Name): OptionalReaders[Name] {
  const reader = added[name];
  if (!reader) throw new MissingReaderError(name);
  return reader;
}
