import { Optimistic } from '../../history/optimistic.js';
import { classify } from '../../keys/classify.js';
import { isOptimisticJson, isSpreadOptimistic, reviveOptimistic } from './spread-optimistic.js';
import { checkNotPersistedRoot, refuseJson, toHistory } from './to-history.js';

/** The state that an optimistic reducer was given with an action of this `type`, as an `Optimistic`. */
export function toOptimistic<S>(
  state: Optimistic<S> | S,
  limit: number | undefined,
  type: string,
): Optimistic<S> {
  if (classify(state) === 'optimistic') return state as Optimistic<S>;
  if (isSpreadOptimistic(state)) {
    checkNotPersistedRoot(type, 'an Optimistic');
    return reviveOptimistic(state) as Optimistic<S>;
  }
  if (isOptimisticJson(state)) refuseJson('an Optimistic', 'Optimistic');
  return Optimistic.fromHistory(toHistory(state, limit, type));
}
