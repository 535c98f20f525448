/**
 * Turns values into JSON and back. Strings, numbers, booleans and null go as they are, and the
 * rest is tagged:
 *
 *   ['array', items]          copied
 *   ['new', kind]             an object that has not crossed before: the receiver makes a stand-in
 *   ['error', name, message]  likewise, an exception
 *   ['known', id]             an object or its stand-in, by the order in which they first crossed
 *   ['undefined']
 *
 * Both sides see the same objects in the same order, so they agree on the ids without sending them.
 */
export class Values {
  #objects = [];
  #ids = new Map();
  #createStandIn;

  constructor(createStandIn) {
    this.#createStandIn = createStandIn;
  }

  get count() {
    return this.#objects.length;
  }

  encode(value) {
    if (value === undefined) return ['undefined'];
    if (Object(value) !== value) return value;
    if (Array.isArray(value)) return ['array', value.map((item) => this.encode(item))];
    if (this.#ids.has(value)) return ['known', this.#ids.get(value)];
    this.#register(value);
    return value instanceof Error ? ['error', value.name, value.stack] : ['new', kindOf(value)];
  }

  decode(json) {
    if (!Array.isArray(json)) return json;
    const [tag, detail, message] = json;
    if (tag === 'array') return detail.map((item) => this.decode(item));
    if (tag === 'known') return this.#objects[detail];
    if (tag === 'new') return this.#register(this.#createStandIn(detail));
    return this.#register(Object.assign(new Error(message), { name: detail }));
  }

  forgetFrom(id) {
    for (const object of this.#objects.splice(id)) this.#ids.delete(object);
  }

  #register(object) {
    this.#ids.set(object, this.#objects.push(object) - 1);
    return object;
  }
}

/** Which Java interface an object's stand-in should have. */
function kindOf(object) {
  if (typeof object === 'function') return 'Function';
  if (object.hasNext) return 'Iterator';
  if (object.getKey) return 'Entry';
  if (object.ceilingKey) return 'NavigableMap';
  if (object.firstKey) return 'SortedMap';
  if (object.entrySet) return 'Map';
  if (object.ceiling) return 'NavigableSet';
  if (object.first) return 'SortedSet';
  // No method tells a set from another collection, and the wider interface does a caller no harm.
  return object.iterator ? 'Set' : 'Object';
}
