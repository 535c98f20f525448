// Chooses how to write an object: whole, or as a difference. It follows the last version of the value
// along, so that each new part meets the part that it replaced.
import { type AnyHistory, originsOfParts } from '../../history/index.js';
import { classify } from '../../keys/classify.js';
import { type Fields, isObject, isPlainObject } from '../../keys/kinds.js';
import type { PersistentSet } from '../../persistent/index.js';
import {
  type Columns,
  columnsOf,
  hasPositionsOf,
  isLinked,
  ofThisCopy,
  originOf,
  savePositions,
  unlessRefused,
} from '../../persistent/structure.js';
import { collectionKindOf, hasParts, isPersistentMap, patchablePartsOf } from '../collections.js';
import { applyDelta } from '../delta.js';
import { type AnyPersistentMap, ARRAY, type DataRecord, OBJECT } from '../records.js';
import type { DeltaFinder, Found } from './delta-finder.js';
import type { Describer } from './describer.js';
import { deltaRecord, withPositions } from './maps.js';
import { patchOf, spliceOf } from './patches.js';

export interface PlannedRecord extends DataRecord {
  /** What stood in the place of the cell with this index, if that is known. */
  readonly previousAt?: (index: number) => unknown;
}

function planOf(record: DataRecord, previousAt: PlannedRecord['previousAt']): PlannedRecord {
  const { kind, names, cells, hasDistinctObjects } = record;
  return { kind, names, cells, hasDistinctObjects, previousAt };
}

/** The last version of a map in which each value goes on from the one before, as states do. */
class Series {
  constructor(
    readonly map: unknown,
    /** What the first new value goes on from. */
    readonly origin: unknown,
  ) {}
}

export class Planner {
  /** @param canBuildOn Whether a record may refer to a value as its base. */
  constructor(
    private readonly describer: Describer,
    private readonly maps: DeltaFinder,
    private readonly canBuildOn: (base: object) => boolean,
  ) {}

  plan(value: object, previous: unknown): PlannedRecord {
    const common = this.describer.describeCommon(value);
    if (common && previous === undefined) return common;
    if (isPersistentMap(value) && !this.describer.hasCodec(value))
      return this.planMap(value, previous);
    const whole = common ?? this.describer.describe(value);
    if (hasParts(whole.kind)) return this.planParts(value as AnyHistory, whole, previous);
    if (!isObject(previous)) return whole;

    if ((whole.kind === OBJECT || whole.kind === 'bare') && isPlainObject(previous)) {
      const isAlike = (Object.getPrototypeOf(previous) === null) === (whole.kind === 'bare');
      return this.planFields(whole, isAlike ? previous : undefined, previous);
    }
    if (whole.kind === ARRAY && Array.isArray(previous)) return this.planArray(whole, previous);
    const areSets = classify(value) === 'persistent set' && classify(previous) === 'persistent set';
    return areSets ? planOf(whole, () => (previous as PersistentSet<unknown>).map) : whole;
  }

  /** `fields` are those of `base`, and `previous` has what stood under each name. */
  private planFields(
    whole: DataRecord,
    base: object | undefined,
    fields: Fields,
    previous = fields,
  ): PlannedRecord {
    const record = (base && this.canBuildOn(base) && patchOf(base, fields, whole)) || whole;
    const { names, cells } = record;
    const previousAt = (index: number): unknown => {
      const name = names[index + names.length - cells.length]!;
      return Object.hasOwn(previous, name) ? previous[name] : undefined;
    };
    return planOf(record, previousAt);
  }

  private planArray(whole: DataRecord, previous: unknown[]): PlannedRecord {
    const splice = this.canBuildOn(previous) ? spliceOf(previous, whole.cells) : undefined;
    const shift = splice ? (splice.cells[1] as number) - 3 : 0;
    return planOf(splice ?? whole, (index) => previous[index + shift]);
  }

  private planParts(value: AnyHistory, whole: DataRecord, previous: unknown): PlannedRecord {
    const last = patchablePartsOf(previous);
    const base = last && collectionKindOf(previous as object) === whole.kind ? last : undefined;
    // The state inside goes on from the last one, even if that was not in a history.
    const state = last ? (previous as { present: unknown }).present : previous;
    const parts = base ?? {};
    const { values: origins, firstValues } = originsOfParts(value, parts, state);
    for (const name in firstValues) origins[name] = new Series(parts[name], firstValues[name]);
    return this.planFields(whole, base && (previous as object), parts, { ...parts, ...origins });
  }

  private planMap(map: AnyPersistentMap, previous: unknown): PlannedRecord {
    const last = previous instanceof Series ? previous.map : previous;
    const hint = isPersistentMap(last) ? last : undefined;
    const found = this.maps.find(map, hint && this.canBuildOn(hint) ? hint : undefined);
    const record = withPositions(
      found ? deltaRecord(found, map.size) : this.describer.describe(map),
      this.positionsOf(ofThisCopy(map), found),
    );

    const old = found?.base ?? hint;
    let previousOf: (entries: Columns, i: number) => unknown;
    if (previous instanceof Series) {
      previousOf = ({ values }, i) => (i === 0 ? previous.origin : values[i - 1]);
    } else if (old && ofThisCopy(map).isAlike(ofThisCopy(old))) {
      previousOf = ({ keys }, i) => valueIn(old, keys[i]);
    } else {
      return record;
    }
    const entries = found?.delta ?? columnsOf(map);
    const start = record.cells.length - entries.values.length;
    return planOf(record, (index) =>
      index < start ? undefined : previousOf(entries, index - start),
    );
  }

  /** What a reader would get wrong of a linked map's positions, if it had only the entries. */
  private positionsOf(map: AnyPersistentMap, found: Found | undefined): unknown[] {
    if (!isLinked(map)) return [];
    const base = found && (ofThisCopy(found.base) as typeof map);
    const isVersion = base && originOf(base) === originOf(map);
    const written = isVersion ? (found.base as typeof map) : this.maps.relativeOf(map);
    const relative = written && (isVersion || this.canBuildOn(written)) ? written : undefined;
    const rebuilt = base && (hasPositionsOf(map, base) ? base : applyDelta(base, found.delta));
    return savePositions(map, rebuilt as typeof base, relative);
  }
}

/** The old version may have keys of a type that it cannot compare with the new ones. */
function valueIn(map: AnyPersistentMap, key: unknown): unknown {
  let value: unknown;
  unlessRefused(() => !!(value = map.get(key)));
  return value;
}
