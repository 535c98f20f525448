// An engine assumes that a function declared at the top of a module may be reassigned, and checks it
// before each call. So this plugin turns functions into constants: arrows, which minify best, if it can.
import MagicString from 'magic-string';

export const constants = {
  name: 'constants',
  renderChunk(code) {
    const text = new MagicString(code);
    const { body } = this.parse(code);
    const firstOther = body.findIndex(({ type }) => type !== 'FunctionDeclaration');
    body.forEach((node, i) => {
      const { type, id, start, end } = node;
      if (type !== 'FunctionDeclaration') return;
      if (node.generator || node.async || /\b(this|arguments)\b/.test(code.slice(start, end))) {
        text.prependRight(start, `const ${id.name} = `).remove(id.start, id.end);
      } else {
        text.update(start, id.start, 'const ').appendLeft(id.end, ' = ');
        text.appendLeft(node.body.start, '=> ');
      }
      text.appendLeft(end, ';');
      // Constants are not hoisted, so each function moves up, with the comment before it.
      if (i > firstOther) text.move(body[i - 1].end, end, body[firstOther].start);
    });
    return { code: text.toString(), map: text.generateMap({ hires: 'boundary' }) };
  },
};
