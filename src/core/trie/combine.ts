import { equalBy, type Equivalence, hashBy } from '../../keys/equivalence.js';
import { ABSENT, keyAt, newEdit, newSpot, NOBODY } from '../edit.js';
import { type Plan, resolveBoth } from '../visit.js';
import { Assembler } from './assembler.js';
import { type Bucket, bucketAt, bucketEntries, bucketGet, bucketWrite } from './bucket.js';
import { asChild } from './diff.js';
import {
  BITS_PER_LEVEL,
  childMap,
  childSlot,
  EMPTY,
  entryMap,
  fork,
  isBucket,
  keySlot,
  type Trie,
  type TrieNode,
} from './node.js';
import { forEach, get } from './read.js';
import { writeSmallSide } from './small-side.js';
import { hashAt } from './write.js';

/** From this ratio of sizes on, writing the small trie's keys beats pairing the nodes. */
const LOPSIDED = 8;

/**
 * A set operation on two tries, and the size of its result. It pairs their nodes branch by branch,
 * and takes or leaves whole what only one side has, and what both share.
 *
 * Nodes store no size, so it counts the keys that only the smaller trie has. Those are few both
 * when that trie is small and when the two are close versions, and all other counts follow.
 */
export function combine<K, V>(
  mine: Trie,
  theirs: Trie,
  plan: Plan<K, V>,
  rules: Equivalence<K>,
): [TrieNode, number] {
  const countsMine = mine.size < theirs.size;
  const [small, large] = countsMine ? [mine, theirs] : [theirs, mine];
  const keepsLarge = countsMine ? plan.theirs : plan.mine;
  if (keepsLarge && large.size > LOPSIDED * small.size)
    return writeSmallSide(mine, theirs, plan, rules);
  const spot = newSpot(0);
  let alone = 0;
  const countOne = (): number => alone++;

  function visit(a: TrieNode, b: TrieNode, shift: number, out: Assembler): void {
    const inA = entryMap(a) | childMap(a);
    const inB = entryMap(b) | childMap(b);
    const below = shift + BITS_PER_LEVEL;
    for (let rest = keepsLarge ? inA | inB : countsMine ? inA : inB; rest !== 0; rest &= rest - 1) {
      const branch = rest & -rest;
      if ((inB & branch) === 0) takeAlone(a, branch, plan.mine, countsMine, out);
      else if ((inA & branch) === 0) takeAlone(b, branch, plan.theirs, !countsMine, out);
      else if (
        (childMap(a) | childMap(b)) & branch
          ? !lookBelow(a, b, branch, below, out)
          : !pairEntries(a, b, branch, below, out)
      ) {
        const childA = asChild(a, branch, below, rules);
        const childB = asChild(b, branch, below, rules);
        if (childA !== childB || plan.resolve) {
          visit(childA, childB, below, out.below());
          out.addBelow(branch, childA);
        } else if (plan.common) {
          out.addChild(branch, childA);
        }
      }
    }
  }

  /** Settles an entry of the small trie against a child that is not kept, or returns false. */
  function lookBelow(
    a: TrieNode,
    b: TrieNode,
    branch: number,
    below: number,
    out: Assembler,
  ): boolean {
    const node = countsMine ? a : b;
    if (keepsLarge || childMap(node) & branch) return false;
    const slot = keySlot(node, branch);
    const key = node[slot] as K;
    const value = node[slot + 1] as V;
    if (isBucket(key)) return false;
    const child = asChild(countsMine ? b : a, branch, below, rules);
    const other = get<K, V>(child, key, hashBy(rules, key), below, rules, spot);
    if (other === ABSENT) takeAlone(node, branch, countsMine && plan.mine, true, out);
    else if (countsMine) addCommon(branch, key, value, other, out);
    else addCommon(branch, keyAt<K>(spot), other, value, out);
    return true;
  }

  function addCommon(branch: number, key: K, myValue: V, theirValue: V, out: Assembler): void {
    const value = resolveBoth(plan, myValue, theirValue, key);
    if (value !== ABSENT) out.addEntry(branch, key, value);
  }

  function takeAlone(
    node: TrieNode,
    branch: number,
    keeps: boolean,
    counts: boolean,
    out: Assembler,
  ): void {
    if (childMap(node) & branch) {
      const child = node[childSlot(node, branch)] as TrieNode;
      if (counts) forEach(child, countOne);
      if (keeps) out.addChild(branch, child);
    } else {
      const slot = keySlot(node, branch);
      if (counts) alone += isBucket(node[slot]) ? (node[slot + 1] as Bucket<K, V>).size : 1;
      if (keeps) out.addEntry(branch, node[slot], node[slot + 1]);
    }
  }

  /** Returns false for a bucket and an entry of another hash, which must part further down. */
  function pairEntries(
    a: TrieNode,
    b: TrieNode,
    branch: number,
    below: number,
    out: Assembler,
  ): boolean {
    const slotA = keySlot(a, branch);
    const slotB = keySlot(b, branch);
    const keyA = a[slotA] as K;
    const keyB = b[slotB] as K;
    const hasBucket = isBucket(keyA) || isBucket(keyB);
    if (!hasBucket && equalBy(rules, keyA, keyB)) {
      addCommon(branch, keyA, a[slotA + 1] as V, b[slotB + 1] as V, out);
    } else if (!hasBucket && !plan.theirs) {
      alone++;
      if (plan.mine) out.addEntry(branch, keyA, a[slotA + 1]);
    } else {
      const hashA = hashAt(a, slotA, rules);
      const hashB = hashAt(b, slotB, rules);
      if (hashA === hashB) {
        out.addBucket(branch, pairBuckets(bucketAt(a, branch, hashA), bucketAt(b, branch, hashB)));
      } else if (hasBucket) {
        return false;
      } else {
        alone++;
        const child = fork(keyA, a[slotA + 1], hashA, keyB, b[slotB + 1], hashB, below, NOBODY);
        out.addChild(branch, child);
      }
    }
    return true;
  }

  function pairBuckets(a: Bucket<K, V>, b: Bucket<K, V>): Bucket<K, V> {
    if (a === b && !plan.resolve) return plan.common ? a : bucketAt(EMPTY, 1, 0);
    const edit = newEdit(NOBODY);
    let bucket = a;
    alone += (countsMine ? a : b).size;
    for (const { key, value: old } of bucketEntries(a)) {
      const other = bucketGet(b, key, rules);
      if (other !== ABSENT) alone--;
      const value =
        other !== ABSENT ? resolveBoth(plan, old, other, key) : plan.mine ? old : ABSENT;
      bucket = bucketWrite(bucket, key, value, rules, edit);
    }
    for (const { key, value } of plan.theirs ? bucketEntries(b) : []) {
      if (bucketGet(a, key, rules) === ABSENT)
        bucket = bucketWrite(bucket, key, value, rules, edit);
    }
    return bucket;
  }

  const top = new Assembler();
  visit(mine.root, theirs.root, 0, top);
  const common = small.size - alone;
  const size =
    (plan.common ? common : 0) +
    (plan.mine ? mine.size - common : 0) +
    (plan.theirs ? theirs.size - common : 0);
  return [top.finish(mine.root), size];
}
