// V8 assumes that a function declared at the top of a module may be reassigned, and checks it before
// each call. It also limits inlining by bytecode size, to which every use of a named constant adds.
// So this plugin turns the shared chunk's functions into constants and writes out its numbers.

/** Maps the name of each top-level constant that is a number literal to its declarator. */
function numbersOf(program) {
  const declarators = program.body.flatMap((node) =>
    node.kind === 'const' ? node.declarations : [],
  );
  const numbers = declarators.filter(({ init }) => typeof init.value === 'number');
  return new Map(numbers.map((declarator) => [declarator.id.name, declarator]));
}

/**
 * The identifiers below `node` that are not property or export names. A local that shadows one of the
 * numbers is among them, and so fails the build with a syntax error.
 */
function* variablesIn(node) {
  if (node.type === 'Identifier') yield node;
  if (node.type === 'ExportSpecifier' || node.shorthand) return;
  for (const [field, child] of Object.entries(node)) {
    const isName = (field === 'key' || field === 'property') && !node.computed;
    if (!isName && typeof child === 'object' && child !== null) yield* variablesIn(child);
  }
}

function inlineNumbers(code, program) {
  const numbers = numbersOf(program);
  const uses = [...variablesIn(program)]
    .filter((node) => numbers.has(node.name) && numbers.get(node.name).id !== node)
    .sort((a, b) => a.start - b.start);
  const parts = uses.map(
    ({ name, start }, i) =>
      `${code.slice(uses[i - 1]?.end, start)}${numbers.get(name).init.raw} /* ${name} */`,
  );
  return parts.join('') + code.slice(uses.at(-1)?.end);
}

/** Constants are not hoisted, so the functions move to the top, each with the comment before it. */
function freezeFunctions(code, { body }) {
  const functions = [];
  const others = [];
  body.forEach((node, i) => {
    const comment = code.slice(body[i - 1]?.end, node.start);
    const text = code.slice(node.start, node.end);
    if (node.type !== 'FunctionDeclaration') return others.push(comment + text);
    const unnamed = code.slice(node.start, node.id.start) + code.slice(node.id.end, node.end);
    functions.push(`${comment}const ${node.id.name} = ${unnamed};`);
  });
  return `${functions.join('')}\n${others.join('')}\n`;
}

export const constants = {
  name: 'constants',
  renderChunk(code, { isEntry }) {
    if (isEntry) return null;
    const inlined = inlineNumbers(code, this.parse(code));
    return freezeFunctions(inlined, this.parse(inlined));
  },
};
