// Counts nodes, so that tests can show what is shared and what is visited without timing anything.

const isTreeNode = (value) => typeof value === 'object' && value !== null && 'rank' in value;
const isNode = (value) => Array.isArray(value) || isTreeNode(value);
const childrenOf = (node) =>
  (Array.isArray(node) ? node : [node.left, node.right, node.block]).filter(isNode);

/** The distinct nodes of maps whose keys and values are primitives. */
export function nodesOf(...maps) {
  const nodes = new Set(
    maps.flatMap((map) => [map.root, map.index?.root, map.order]).filter(isNode),
  );
  for (const node of nodes) for (const child of childrenOf(node)) nodes.add(child);
  return nodes;
}

/** Gives stand-ins for maps that note each node that is read. Shared nodes stay shared. */
export function nodeSpy() {
  const visited = new Set();
  const proxies = new WeakMap();
  function spyOn(node) {
    if (!isNode(node)) return node;
    if (!proxies.has(node)) {
      const get = (_, name) => (visited.add(node), spyOn(node[name]));
      proxies.set(node, new Proxy(node, { get }));
    }
    return proxies.get(node);
  }
  function watch(map) {
    const standIn = Object.assign(Object.create(Object.getPrototypeOf(map)), map);
    for (const name of ['root', 'order']) if (name in map) standIn[name] = spyOn(map[name]);
    return standIn;
  }
  return { watch, visited };
}
