const ESCAPES: Partial<Record<string, string>> = { '\t': 't', '\n': 'n', '\r': 'r', '\f': 'f' };

/** Writes the `.properties` format in pure ASCII, which reads the same in every encoding. */
export function format(entries: [string, string][], comment: string | null | undefined): string {
  const comments = comment?.split(/\r\n|\r|\n/).map(formatComment) ?? [];
  const lines = entries.map(
    ([key, value]) => `${escape(key).replaceAll(' ', '\\ ')}=${escape(value).replace(/^ /, '\\ ')}`,
  );
  return [...comments, ...lines].map((line) => `${line}\n`).join('');
}

function formatComment(line: string, index: number): string {
  const marker = index > 0 && /^[#!]/.test(line) ? '' : '#';
  return marker + line.replace(/[^\t -~]/g, unicodeEscape);
}

function escape(text: string): string {
  return text
    .replace(/[\\=:#!\t\n\r\f]/g, (character) => `\\${ESCAPES[character] ?? character}`)
    .replace(/[^ -~]/g, unicodeEscape);
}

function unicodeEscape(character: string): string {
  return `\\u${character.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0')}`;
}
