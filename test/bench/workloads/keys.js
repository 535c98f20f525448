/** A seeded xorshift generator of whole numbers below a bound: all libraries get the same input. */
export function createRandom(seed) {
  let state = Math.imul(seed, 0x9e3779b1) | 1;
  return (bound) => {
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    return Math.floor(((state >>> 0) / 2 ** 32) * bound);
  };
}

/** Shuffles in place. */
export function shuffle(items, random) {
  for (let i = items.length - 1; i > 0; i--) {
    const j = random(i + 1);
    const item = items[i];
    items[i] = items[j];
    items[j] = item;
  }
  return items;
}

export function times(count, create) {
  const items = [];
  for (let i = 0; i < count; i++) items.push(create(i));
  return items;
}

export const range = (count) => times(count, (i) => i);

/** Concatenation leaves ropes, which are slow to read. Real keys come flat out of a parser. */
export const flatten = (strings) => JSON.parse(JSON.stringify(strings));

const hexWords = times(0x10000, (n) => n.toString(16).padStart(4, '0'));

function uuid(id) {
  const random = createRandom(2 * id + 1);
  // The first draws follow the seed too closely.
  for (let i = 0; i < 3; i++) random(1);
  const word = () => hexWords[random(0x10000)];
  const version = hexWords[0x4000 + random(0x1000)];
  const variant = hexWords[0x8000 + random(0x4000)];
  return [word() + word(), word(), version, variant, word() + word() + word()].join('-');
}

const keyMakers = {
  integer: (ids) => ids,
  string: (ids) => flatten(ids.map((id) => `id-${id}`)),
  uuid: (ids) => flatten(ids.map(uuid)),
  object: (ids, adapter) => ids.map((id) => adapter.objectKey(id >> 10, id & 1023)),
};

export const primitiveKeyTypes = ['integer', 'string', 'uuid'];

export const keyTypesOf = (adapter) =>
  adapter.objectKey ? [...primitiveKeyTypes, 'object'] : primitiveKeyTypes;

/** Returns `count` distinct keys in random order. */
export const createKeys = (keyType, count, adapter) =>
  keyMakers[keyType](shuffle(range(count), createRandom(count)), adapter);

export const pairsOf = (keys) => keys.map((key, index) => [key, index]);
