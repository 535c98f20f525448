/** A Redux action. */
export interface Action {
  readonly type: string;
}

/** An action that moves or clears a history, or closes its open group. */
export type HistoryAction = {
  /** What to do. */
  type:
    'evermap/undo' | 'evermap/redo' | 'evermap/jump' | 'evermap/clearHistory' | 'evermap/endGroup';
  /** The steps of a jump. */
  payload?: number;
  /** The name of the history, if it has one. */
  meta?: { history: string };
};

function addressed(action: HistoryAction, name: string | undefined): HistoryAction {
  // A click handler may pass its event here.
  return typeof name === 'string' ? { ...action, meta: { history: name } } : action;
}

/** The action that goes one step back, in the history of that name or in the unnamed ones. O(1). */
export function undo(name?: string): HistoryAction {
  return addressed({ type: 'evermap/undo' }, name);
}

/** The action that goes one step forward. O(1). */
export function redo(name?: string): HistoryAction {
  return addressed({ type: 'evermap/redo' }, name);
}

/** The action that goes forward by `steps`, or back if negative. O(1). */
export function jump(steps: number, name?: string): HistoryAction {
  return addressed({ type: 'evermap/jump', payload: steps }, name);
}

/** The action that forgets the past and the future. O(1). */
export function clearHistory(name?: string): HistoryAction {
  return addressed({ type: 'evermap/clearHistory' }, name);
}

/** The action that closes the open group, so that the next action starts a step. O(1). */
export function endGroup(name?: string): HistoryAction {
  return addressed({ type: 'evermap/endGroup' }, name);
}

/** What `action` asks of the history called `name`: steps to move by, or something else to do. */
export function commandOf(
  { type, payload, meta }: HistoryAction,
  name: string | undefined,
): { steps: number } | 'endGroup' | 'clear' | undefined {
  if (meta?.history !== name) return undefined;
  if (type === 'evermap/undo') return { steps: -1 };
  if (type === 'evermap/redo') return { steps: 1 };
  if (type === 'evermap/jump') return { steps: payload! };
  if (type === 'evermap/endGroup') return 'endGroup';
  return type === 'evermap/clearHistory' ? 'clear' : undefined;
}

/**
 * A reducer that keeps a `Wrapper`, and also takes a plain state `S`. It is an intersection because
 * TypeScript infers a call that returns a bare function type last, which is too late for a
 * `configureStore` that has other reducers and a `middleware` callback.
 */
export type WrappingReducer<Wrapper, S, A> = Pick<CallableFunction, 'length'> &
  ((state: Wrapper | S | undefined, action: A) => Wrapper);
