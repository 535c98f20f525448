/** The part of an adapter that is the same for every library that mimics the native `Map`. */
export const mapMethods = {
  size: (map) => map.size,
  get: (map, key) => map.get(key),
  insert: (map, key, value) => map.set(key, value),
  update: (map, key, value) => map.set(key, value),
  delete: (map, key) => map.delete(key),
  forEach: (map, visit) => map.forEach(visit),
  entries: (map) => map,
};

/** Each library names the methods of a key its own way, but all get this hash. */
export class Point {
  constructor(x, y) {
    this.x = x;
    this.y = y;
  }

  // The usual 31 * x + y collides all over a grid, which would measure buckets and not tries.
  hashCode() {
    return (Math.imul(this.x, 0x9e3779b1) + this.y) & 0x3fffffff;
  }

  equals(other) {
    return this.x === other.x && this.y === other.y;
  }
}
