import {
  type MapSource,
  PersistentHashMap,
  PersistentLinkedMap,
  type PersistentMap,
  PersistentTreeMap,
} from 'evermap';
import { typeOf } from './expect-type.js';

interface Row {
  id: number;
  name: string;
}
interface Stock {
  bolts: number;
  nuts?: number;
}
type Id = string & { brand: 'id' };
declare const rows: Row[];
declare const stock: Stock;
declare const record: Record<string, number>;
declare const counts: PersistentHashMap<string, number>;
declare const byId: PersistentLinkedMap<number, Row>;
declare const either: MapSource<string, number>;

// Pairs that a callback makes.
typeOf(PersistentHashMap.from(rows.map((r) => [r.id, r]))).is<PersistentHashMap<number, Row>>();
typeOf(PersistentTreeMap.from(rows.map((r) => [r.id, r]))).is<PersistentTreeMap<number, Row>>();
typeOf(PersistentLinkedMap.from(rows.map((r) => [r.id, r]))).is<typeof byId>();
PersistentHashMap.from(Array.from(rows, (r) => [r.id, r]));
PersistentHashMap.from(rows.flatMap((r) => [[r.id, r]]));
PersistentHashMap.from<number, Row>(rows.map((r) => [r.id, r]));
byId.setAll(rows.map((r) => [r.id, r]));
byId.union(rows.map((r) => [r.id, r]));
byId.intersection(rows.map((r) => [r.id, r]));
byId.difference(rows.map((r) => [r.id, true]));
byId.diff(rows.map((r) => [r.id, r]));
byId.toBuilder().setAll(rows.map((r) => [r.id, r]));
// @ts-expect-error The keys are strings.
byId.setAll(rows.map((r) => [r.name, r]));
// @ts-expect-error Rows are no pairs.
PersistentHashMap.from(rows);

// Objects whose type is an interface.
typeOf(PersistentHashMap.from(stock)).is<PersistentHashMap<string, number>>();
typeOf(PersistentLinkedMap.from(stock)).is<PersistentLinkedMap<string, number>>();
typeOf(PersistentTreeMap.from(rows[0])).is<PersistentTreeMap<string, string | number>>();
counts.setAll(stock).union(stock).intersection(stock).difference(rows[0]).diff(stock);
counts.toBuilder().setAll(stock);
// @ts-expect-error A name is no count.
counts.setAll(rows[0]);
// @ts-expect-error A text is no count.
counts.setAll({ bolts: 'ten' });
// @ts-expect-error A number is no source.
PersistentHashMap.from(5);
// @ts-expect-error A text is no source.
PersistentHashMap.from('ab');
// @ts-expect-error A function is no source.
counts.setAll(() => stock);
// @ts-expect-error A promise is no source.
PersistentHashMap.from(Promise.resolve(stock));

// Property names are strings.
// @ts-expect-error The key would be '1'.
PersistentHashMap.from<number, string>({ 1: 'a' });
// @ts-expect-error The key would be '1'.
PersistentLinkedMap.from<number, string>({ 1: 'a' });
// @ts-expect-error The key would be '1'.
PersistentTreeMap.from<number, string>({ 1: 'a' });
// @ts-expect-error The key would be '1'.
export const annotated: PersistentHashMap<number, string> = PersistentHashMap.from({ 1: 'a' });
// @ts-expect-error The key would be '1'.
byId.setAll({ 1: rows[0] });
// @ts-expect-error The key would be '1'.
byId.difference({ 1: true });
// @ts-expect-error The key would be '1'.
byId.toBuilder().setAll({ 1: rows[0] });
// @ts-expect-error A name is no date.
PersistentHashMap.from<Date, number>(record);
PersistentHashMap.from<number, string>({});
PersistentHashMap.from<string | number, number>(record);
PersistentHashMap.from<unknown, number>(record);
PersistentHashMap.from<Id, number>(record);
PersistentHashMap.from<'a' | 'b', number>({ a: 1 });

// The other ways to call.
typeOf(PersistentHashMap.from({ a: 1 })).is<typeof counts>();
typeOf(PersistentHashMap.from<number>({})).is<typeof counts>();
typeOf(PersistentHashMap.from(either)).is<typeof counts>();
typeOf(PersistentHashMap.from(new Map([['a', 1]]))).is<typeof counts>();
typeOf(PersistentHashMap.from(JSON.parse('{}')).keys()).is<IterableIterator<string>>();
typeOf(PersistentHashMap.from([{ getKey: () => 'a', getValue: () => 1 }])).is<typeof counts>();
PersistentHashMap.from<string, 'on' | 'off'>({ a: 'on' })
  .setAll({ b: 'off' })
  .setAll([['c', 'on']]);
export const widened: PersistentMap<unknown, unknown> = byId;
export const folded = [record].reduce((all, each) => all.union(each), counts);

export function generic<K extends string, V>(map: PersistentMap<K, V>, more: Record<K, V>) {
  return map.setAll(more).union(PersistentHashMap.from<K, V>(more));
}

export function passedOn<K, V>(map: PersistentMap<K, V>, source: MapSource<K, V>) {
  typeOf(PersistentHashMap.from(source)).is<PersistentHashMap<K, V>>();
  return map.setAll(source);
}

// The small members.
typeOf(counts.getOr('a', 0)).is<number>();
typeOf(counts.getOr('a', null)).is<number | null>();
typeOf(counts.find((n): n is 1 => n === 1)).is<[string, 1] | undefined>();
typeOf(byId.updateIfPresent(1, (row) => ({ ...row, name: '' }))).is<typeof byId>();
typeOf(byId.reduce((text, row) => text + row.name, '')).is<string>();
