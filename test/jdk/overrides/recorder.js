/** Subclasses that note each call of a public method. The JDK's twins come from java/Recorders.java. */

/** The names of the methods of `object`, but for the hooks, whose names begin with `$`. */
export function methodsOf(object) {
  const names = new Set();
  for (let level = object; level !== Object.prototype; level = Object.getPrototypeOf(level)) {
    for (const [name, { value }] of Object.entries(Object.getOwnPropertyDescriptors(level))) {
      if (typeof value === 'function' && name[0] !== '$' && name !== 'constructor') names.add(name);
    }
  }
  return names;
}

/** A constructor may already call the methods, so the calls are not kept in a field. */
export function libraryRecorder(Base) {
  const calls = [];
  class Recording extends Base {}
  for (const name of methodsOf(Base.prototype)) {
    Recording.prototype[name] = function (...args) {
      calls.push(name);
      return Base.prototype[name].apply(this, args);
    };
  }
  return { Recording, takeCalls: () => calls.splice(0) };
}

export function jdkRecorder(Base, bridge) {
  const recorders = bridge.load('Recorders');
  return { Recording: bridge.load(recorders.define(Base.class)), takeCalls: recorders.takeCalls };
}
