// A log can store a write and lose its answer. So that the writer can find out, each entry carries an
// id, and each checkpoint lists the last id of each recent writer.
import { type Fields, isPlainObject } from '../keys/kinds.js';
import { filterFields } from './fields.js';

/** The field of an entry's state that holds its id. No store ever sees it. */
const FIELD = '@@evermap/write';
const MAX_WRITERS = 100;

export const randomName = (): string => Math.random().toString(36).slice(2);

/** Makes one writer's ids, `<writer>.<number>`, and remembers the last one in the log of each writer. */
export class WriteIds {
  private readonly writer = randomName();
  private count = 0;
  /** By writer, the most recent one last. */
  private readonly stored = new Map<string, string>();

  /** The id of this writer's last entry in the log. */
  get lastOwn(): string | undefined {
    return this.stored.get(this.writer);
  }

  get recent(): string[] {
    return [...this.stored.values()];
  }

  next(): string {
    return `${this.writer}.${++this.count}`;
  }

  /** Takes what was read, so it ignores anything that is no id. */
  noteStored(id: unknown): void {
    if (typeof id !== 'string') return;
    const [writer] = id.split('.') as [string];
    this.stored.delete(writer);
    this.stored.set(writer, id);
    if (this.stored.size > MAX_WRITERS) this.stored.delete(this.stored.keys().next().value!);
  }
}

export function withId(state: Fields, id: string): Fields {
  return { ...state, [FIELD]: id };
}

/** The entries of a bare `Journal` and of the first release have no id. */
export function splitId(saved: unknown): { state: unknown; id?: unknown } {
  if (!isPlainObject(saved) || !Object.hasOwn(saved, FIELD)) return { state: saved };
  return { state: filterFields(saved, (name) => name !== FIELD), id: saved[FIELD] };
}
