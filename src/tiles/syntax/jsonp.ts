// A value wrapped in a function call, as in `slide({ Image: { Format: 'jpg' } });`. It is parsed, and never run.

const SPACE = /\s+|\/\/.*|\/\*[^]*?(?:\*\/|$)/y;
/** A string in either kind of quotes; a name or a number; or any other character. */
const TOKEN = /"(?:[^"\\]|\\[^])*"|'(?:[^'\\]|\\[^])*'|[\w$.+-]+|[^"']/y;

/** Without spaces and comments, and up to any string that does not end. */
function* tokensOf(text: string): Generator<string> {
  for (let at = 0; at < text.length;) {
    SPACE.lastIndex = TOKEN.lastIndex = at;
    const space = SPACE.exec(text)?.[0];
    const token = space ?? TOKEN.exec(text)?.[0];
    if (!token) return;
    at += token.length;
    if (!space) yield token;
  }
}

/** A token of a JavaScript literal, as JSON has it. */
function asJson(token: string, next: string): string {
  if (token === ',' && (next === '}' || next === ']')) return '';
  if (token[0] !== '"' && token[0] !== "'") return next === ':' ? `"${token}"` : token;
  const requoted = (part: string): string => (part === '"' ? '\\"' : part === "\\'" ? "'" : part);
  return `"${token.slice(1, -1).replace(/\\[^]|"/g, requoted)}"`;
}

/** The call's argument as JSON text; nothing if the text is no call. */
export function unwrapCall(text: string): string | undefined {
  const [name, bracket, ...rest] = tokensOf(text);
  if (bracket !== '(' || !/^[\w$.-]+$/.test(name)) return undefined;
  const argument = rest.slice(0, rest.lastIndexOf(')'));
  return argument.map((token, at) => asJson(token, argument[at + 1])).join(' ');
}
