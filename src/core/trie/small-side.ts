import { type Equivalence, hashBy } from '../../keys/equivalence.js';
import { ABSENT, keyAt, type Maybe, newEdit, newSpot } from '../edit.js';
import { type Plan, resolveBoth } from '../visit.js';
import type { Trie, TrieNode } from './node.js';
import { forEach, get } from './read.js';
import { write } from './write.js';

/**
 * A union or difference that keeps a far larger trie, and the size of the result. Pairing the nodes
 * would go through all branches of its wide ones, so this writes the small trie's keys into it.
 */
export function writeSmallSide<K, V>(
  mine: Trie,
  theirs: Trie,
  plan: Plan<K, V>,
  rules: Equivalence<K>,
): [TrieNode, number] {
  const isMine = mine.size < theirs.size;
  const edit = newEdit({});
  const spot = newSpot(0);
  let { root, size } = isMine ? theirs : mine;

  function put(key: K, value: Maybe<V>, hash: number): void {
    root = write(root, key, value, hash, 0, rules, edit);
    size += edit.growth;
  }

  forEach<K, V>(isMine ? mine.root : theirs.root, (value, key) => {
    const hash = hashBy(rules, key);
    const other = isMine || plan.resolve ? get<K, V>(root, key, hash, 0, rules, spot) : ABSENT;
    if (other === ABSENT) return put(key, plan.theirs ? value : ABSENT, hash);
    const otherKey = keyAt<K>(spot);
    // A write keeps the key that it finds, and the result must have mine.
    if (isMine && !Object.is(key, otherKey)) put(key, ABSENT, hash);
    else if (isMine && !plan.resolve) return;
    put(
      key,
      isMine ? resolveBoth(plan, value, other, key) : resolveBoth(plan, other, value, otherKey),
      hash,
    );
  });
  return [root, size];
}
