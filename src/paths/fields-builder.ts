import type { Fields } from '../keys/kinds.js';
import { ABSENT } from '../persistent/structure.js';
import { fieldOf } from './containers.js';
import { copyFields, setField, withPrototypeOf } from './fields.js';

/** What a `MapBuilder` is to a map, for a plain object. It copies the object at the first change. */
export class FieldsBuilder {
  private draft: Fields;

  constructor(private readonly object: Fields) {
    this.draft = object;
  }

  lookup(name: unknown): unknown {
    return fieldOf(this.draft, name as PropertyKey);
  }

  /** Sets a field, or removes it if `value` is `ABSENT`. */
  write(name: unknown, value: unknown): void {
    const old = this.lookup(name);
    if (Object.is(old, value)) return;
    if (this.draft === this.object) this.draft = copyFields(this.object);
    const key = name as PropertyKey;
    if (value === ABSENT) delete this.draft[key];
    else setField(this.draft, key, value);
  }

  /** A copy has the prototype of the object, and is frozen if that is. */
  build(): Fields {
    const { draft, object } = this;
    if (draft === object) return object;
    withPrototypeOf(object, draft);
    return Object.isFrozen(object) ? Object.freeze(draft) : draft;
  }
}
