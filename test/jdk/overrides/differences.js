/** Where the library knowingly reaches fewer methods than the JDK. It never reaches more. */

/** The JDK counts in passing, for instance to size an array or to see whether a walk can start. */
const COUNTS = /^(size|isEmpty|mappingCount)$/;

/** The JDK builds some views by asking for others, and which ones changes between its versions. */
const VIEWS = /^(keySet|values|navigableKeySet|descendingMap|reversed|sequenced\w+)$/;

/** Each of these is a read. */
const READS = [
  // A clone shares the nodes, and so reads no entry.
  [/\.clone$/, 'entrySet'],
  // One pass over the entries is enough, where the JDK makes a second in the other direction.
  [/^Concurrent\w+\.equals$/, 'get'],
];

/** Whether the case `title` may leave out a `call` that the JDK makes. */
export function mayOmit(call, title) {
  const isListed = READS.some(([pattern, name]) => call === name && pattern.test(title));
  return isListed || COUNTS.test(call) || VIEWS.test(call);
}

/** Why the case `title` cannot be compared on this version of the JDK, if it cannot. */
export function reasonToDiffer(title, version) {
  if (version >= 20 && /^IdentityHashMap\.\w+ with a value/.test(title)) return 'changed in JDK 20';
  if (/^(ConcurrentHashMap|WeakHashMap|MinimalMap)\.clone/.test(title)) return 'no public clone';
  if (/reversed\(\)\.reversed\(\)/.test(title)) return 'tried on the collection itself';
}
