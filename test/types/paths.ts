import type { Draft } from '@reduxjs/toolkit';
import {
  deleteIn,
  getIn,
  type HashMap,
  mergeIn,
  type PersistentHashMap,
  type PersistentHashSet,
  type PersistentLinkedMap,
  type PersistentTreeMap,
  setIn,
  setInStrict,
  toPlain,
  type UndoHistory,
  updateIn,
  updateInStrict,
} from 'evermap';
import { typeOf } from './expect-type.js';

interface Todo {
  title: string;
  done: boolean;
  state: 'open' | 'shut';
  due?: Date;
  tags: readonly string[];
}
interface Folder {
  name: string;
  inside: PersistentTreeMap<string, Folder>;
}
interface State {
  todos: PersistentLinkedMap<number, Todo>;
  board: PersistentHashMap<[number, number], string>;
  user: { name: string; address?: { city: string } };
  owner: { name: string } | null;
  scores: Record<string, number>;
  point: [number, string];
  shape: { kind: 'dot' } | { kind: 'disc'; radius: number };
  folder: Folder;
  seen: PersistentHashSet<number>;
  java: HashMap<string, number>;
  extra: unknown;
}
declare const state: State;
declare const id: number;
declare const steps: string[];

// A read may be undefined just if a step may be missing.
typeOf(getIn(state, [])).is<State>();
typeOf(getIn(state, ['user', 'name'])).is<string>();
typeOf(getIn(state, ['user', 'address', 'city'])).is<string | undefined>();
typeOf(getIn(state, ['user', 'address', 'city'], '')).is<string>();
typeOf(getIn(state, ['todos', id, 'done'])).is<boolean | undefined>();
typeOf(getIn(state, ['todos', id], null)).is<Todo | null>();
typeOf(getIn(state, ['todos', id, 'tags', 0])).is<string | undefined>();
typeOf(getIn(state.todos, [id, 'due'])).is<Date | undefined>();
typeOf(getIn(state, ['board', [0, 1]])).is<string | undefined>();
typeOf(getIn(state, ['owner'], 0)).is<{ name: string } | null>();
typeOf(getIn(state, ['scores', 'a'])).is<number | undefined>();
typeOf(getIn(state, ['scores', id], 0)).is<number>();
typeOf(getIn([{ done: false }], [0, 'done'])).is<boolean | undefined>();
typeOf(getIn(state, ['point', 1])).is<string>();
typeOf(getIn(state, ['shape', 'kind'])).is<'dot' | 'disc'>();
typeOf(getIn(state, ['shape', 'radius'])).is<number | undefined>();
typeOf(
  getIn(state, ['folder', 'inside', 'a', 'inside', 'b', 'inside', 'c', 'name'], ''),
).is<string>();
typeOf(getIn(state, ['extra', 'any', 1])).is<unknown>();
typeOf(getIn(state.extra, steps)).is<unknown>();
// @ts-expect-error The entry may be missing.
export const sure: boolean = getIn(state, ['todos', id, 'done']);
// @ts-expect-error There is no such field.
getIn(state, ['todos', id, 'dome']);
// @ts-expect-error The keys are numbers.
getIn(state, ['todos', '1']);
// @ts-expect-error The keys are pairs of numbers.
getIn(state, ['board', [0, 'a']]);
// @ts-expect-error A text is no container.
getIn(state, ['user', 'name', 'length']);
// @ts-expect-error A date is no container.
getIn(state, ['todos', id, 'due', 'getTime']);
// @ts-expect-error A set is no container.
getIn(state, ['seen', 'size']);
// @ts-expect-error A Java map is no container.
getIn(state, ['java', 'a']);
// @ts-expect-error An array takes an index.
getIn(state, ['todos', id, 'tags', 'length']);
// @ts-expect-error The tuple is shorter.
getIn(state, ['point', 2]);
// @ts-expect-error Steps that are not known cannot be checked.
getIn(state, steps);

typeOf(setIn(state, ['todos', id, 'state'], 'shut')).is<State>();
setIn(state, ['todos', id], { title: '', done: false, state: 'open', tags: [] });
setIn(state, ['owner'], null);
setIn(JSON.parse('{}'), ['a', 0], 1);
// @ts-expect-error The value is no state.
setIn(state, ['todos', id, 'state'], 'ajar');
// @ts-expect-error The value is half a todo.
setIn(state, ['todos', id], { done: true });
// @ts-expect-error The value may not be undefined.
setIn(state, ['todos', id, 'done'], undefined);
// @ts-expect-error There is no such field.
setIn(state, ['user', 'age'], 1);

typeOf(updateIn(state, ['user', 'name'], (name) => name.trim())).is<State>();
updateIn(state, ['scores', 'a'], (score = 0) => score + 1);
updateIn(state, ['todos', id], (todo) => todo && { ...todo, state: 'shut' });
updateIn(state, ['todos', id, 'state'], () => 'shut');
// @ts-expect-error The score may be missing.
updateIn(state, ['scores', 'a'], (score) => score + 1);
// @ts-expect-error A name is a text.
updateIn(state, ['user', 'name'], (name) => name.length);

typeOf(mergeIn(state, ['todos', id], { done: true, state: 'shut' })).is<State>();
mergeIn([{ done: false }], [0], { done: true });
mergeIn(state, [], { owner: null });
mergeIn(state, ['owner'], { name: 'A' });
mergeIn(state, ['folder', 'inside'], { a: state.folder });
// @ts-expect-error There is no such field.
mergeIn(state, ['todos', id], { done: true, dome: true });
// @ts-expect-error The field is a boolean.
mergeIn(state, ['todos', id], { done: 1 });
// @ts-expect-error A text has no fields.
mergeIn(state, ['user', 'name'], {});

typeOf(deleteIn(state, ['todos', id])).is<State>();
deleteIn(state, ['todos', id, 'due']);
deleteIn(state, ['todos', id, 'tags', 0]);
deleteIn(state, ['scores', 'a']);
deleteIn(state, ['extra', 'a']);
deleteIn(JSON.parse('{}'), ['a', 0]);
// @ts-expect-error A todo needs its title.
deleteIn(state, ['todos', id, 'title']);
// @ts-expect-error The root cannot be deleted.
deleteIn(state, []);

// A write creates plain objects only, so it may not lead into an optional array or map.
declare const person: {
  phones?: string[];
  pair: [number, number] | undefined;
  ratings?: PersistentHashMap<string, number>;
  address?: { city: string; lines: string[]; notes: Record<number, string>; extra: unknown };
  lists: Partial<Record<string, string[]>>;
  groups: PersistentHashMap<string, string[]>;
  grid: number[][];
};
// @ts-expect-error It would store { 0: '555' }.
setInStrict(person, ['phones', 0], '555');
// @ts-expect-error The same.
updateInStrict(person, ['phones', 0], () => '555');
// @ts-expect-error The same, at the root.
setInStrict(person.phones, [0], '555');
// @ts-expect-error The same, for a tuple.
setInStrict(person, ['pair', 0], 1);
// @ts-expect-error It would store an object in place of a map.
setInStrict(person, ['ratings', 'tea'], 5);
// @ts-expect-error The array is missing whenever the address is.
setInStrict(person, ['address', 'lines', 0], 'Flat 1');
// @ts-expect-error The record says that a list may be missing.
setInStrict(person, ['lists', 'a', 0], 'x');
updateInStrict(person, ['phones'], (phones = []) => [...phones, '555']);
setInStrict(person, ['phones'], ['555']);
setInStrict(person, ['address', 'city'], 'Oslo');
setInStrict(person, ['address', 'notes', 0], 'x');
setInStrict(person, ['address', 'extra', 0], 'x');
setInStrict(person, ['groups', 'a', 0], 'x');
setInStrict(person, ['grid', 0, 1], 5);
// The released functions still take such a path, which is right while the array is there.
typeOf(setIn(person, ['phones', 0], '555')).is<typeof person>();
updateIn(person, ['phones', 0], (phone) => {
  typeOf(phone).is<string | undefined>();
  return phone;
});
typeOf(getIn(person, ['phones', 0])).is<string | undefined>();
mergeIn(person, ['ratings'], { tea: 5 });
deleteIn(person, ['phones', 0]);

export function setItem<K, V>(root: { rows: PersistentHashMap<string, V[]>; key: K }, item: V) {
  return setIn(root, ['rows', 'a'], [item]);
}

const path = ['todos', 1, 'title'] as const;
typeOf(getIn(setIn(state, path, ''), path)).is<string | undefined>();

export function setField<Name extends keyof Todo>(name: Name, value: Todo[Name]): State {
  return setIn(state, ['todos', id, name], value);
}

export function inReducer(draft: Draft<State>): void {
  draft.todos = mergeIn(draft.todos, [id], { done: true });
  typeOf(getIn(draft, ['todos', id, 'title'])).is<string | undefined>();
}

const plain = toPlain(state);
typeOf(plain.todos[1].due).is<Date | undefined>();
typeOf(plain.todos[1].tags).is<string[]>();
typeOf(plain.folder.inside.a.inside.b.name).is<string>();
typeOf(plain.seen).is<number[]>();
typeOf(plain.java).is<Record<string, number>>();
typeOf(toPlain(new Map<'a' | 'b', Set<1>>())).is<{ a?: 1[]; b?: 1[] }>();
declare const history: UndoHistory<State['seen']>;
typeOf(toPlain(history).past).is<number[][]>();
