// What the user has said about the steps of a history or an `Optimistic`.
import { isNull } from '../keys/kinds.js';
import { frozen } from './cached.js';

/** How a state joins an {@link UndoHistory}. */
export interface PushOptions {
  /** Consecutive pushes of one group, compared with `Object.is`, are one step. */
  readonly group?: unknown;
  /** A name for the step, such as for an undo menu. A group keeps its first label. */
  readonly label?: string;
  /** If an outside change blocks any part of the step, undo and redo change nothing. */
  readonly atomic?: boolean;
  /** Any value to keep with the step, such as a selection. A group keeps its last one. */
  readonly meta?: unknown;
}

export interface StepInfo {
  readonly label?: string;
  readonly atomic?: true;
  readonly meta?: unknown;
}

/** One value for each step of a history, oldest first, with `undefined` where a step has none. */
export interface StepList<Value> {
  /** The steps that can be undone. The next undo takes back the last. */
  readonly past: Value[];
  /** The steps that can be redone. The next redo makes the first. */
  readonly future: Value[];
}

/** One label for each step of a history, oldest first, with `undefined` where a step has none. */
export type Labels = StepList<string | undefined>;

/** It is frozen, which keeps Redux Toolkit's immutability check out of whatever names the group. */
export type OpenGroup = Readonly<{ name: unknown }>;

export function openGroup(name: unknown): OpenGroup | undefined {
  return isNull(name) ? undefined : Object.freeze({ name });
}

export function continues(open: OpenGroup | undefined, { group }: PushOptions): boolean {
  return open !== undefined && Object.is(group, open.name);
}

/** A group has its first label and its last `meta`, and is atomic if any of its pushes was. */
export function withInfo<Info extends StepInfo | undefined>(
  known: Info,
  { label, atomic, meta }: PushOptions,
): Info {
  let info = known;
  if (!isNull(label) && info?.label === undefined) info = { ...info, label };
  if (meta !== undefined && !Object.is(meta, info?.meta)) info = { ...info, meta };
  return atomic && !info?.atomic ? { ...info, atomic: true } : info;
}

export function infoOf({ label, atomic, meta }: StepInfo): StepInfo | undefined {
  return withInfo<StepInfo | undefined>(undefined, { label, atomic, meta });
}

type ListedField = 'label' | 'meta';

/** By a history, and by the token that all versions of one history share. */
const lists = /*#__PURE__*/ new WeakMap<object, Partial<Record<ListedField, StepList<unknown>>>>();

/** One field of each step. The list is the last one of the `lineage` if that has the same content. */
export function listOfSteps<Name extends ListedField>(
  name: Name,
  history: object,
  lineage: object,
  readSteps: () => StepList<StepInfo | undefined>,
): StepList<StepInfo[Name]> {
  let list = lists.get(history)?.[name];
  if (!list) {
    const [steps, last] = [readSteps(), lists.get(lineage)?.[name]];
    const [past, future] = (['past', 'future'] as const).map((side) => {
      const [values, old] = [steps[side].map((step) => step?.[name]), last?.[side]];
      const isSame = old?.length === values.length && old.every((x, i) => Object.is(x, values[i]));
      return isSame ? old : frozen(values);
    }) as [unknown[], unknown[]];
    list = past === last?.past && future === last.future ? last : Object.freeze({ past, future });
    for (const owner of [history, lineage]) lists.set(owner, { ...lists.get(owner), [name]: list });
  }
  return list as StepList<StepInfo[Name]>;
}
