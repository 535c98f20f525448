// An engine assumes that a function declared at the top of a module may be reassigned, and checks it
// before each call. So this plugin turns the functions of the shared chunks into constants.
import MagicString from 'magic-string';

export const constants = {
  name: 'constants',
  renderChunk(code, { isEntry }) {
    if (isEntry) return null;
    const text = new MagicString(code);
    const { body } = this.parse(code);
    const firstOther = body.findIndex(({ type }) => type !== 'FunctionDeclaration');
    body.forEach(({ type, id, start, end }, i) => {
      if (type !== 'FunctionDeclaration') return;
      text.prependRight(start, `const ${id.name} = `).remove(id.start, id.end).appendLeft(end, ';');
      // Constants are not hoisted, so each function moves up, with the comment before it.
      if (i > firstOther) text.move(body[i - 1].end, end, body[firstOther].start);
    });
    return { code: text.toString(), map: text.generateMap({ hires: 'boundary' }) };
  },
};
