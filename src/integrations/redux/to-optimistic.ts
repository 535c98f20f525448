import { Optimistic } from '../../history/optimistic.js';
import { classify } from '../../keys/classify.js';
import { toHistory } from './to-history.js';

/** The state that an optimistic reducer was given with an action of this `type`, as an `Optimistic`. */
export function toOptimistic<S>(
  state: Optimistic<S> | S,
  limit: number | undefined,
  type: string,
): Optimistic<S> {
  if (classify(state) === 'optimistic') return state as Optimistic<S>;
  return Optimistic.fromHistory(toHistory(state as S, limit, type));
}
