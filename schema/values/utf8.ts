/** Returns where the text ends. There must be room for three bytes a unit. A lone surrogate becomes U+FFFD. */
export function writeUtf8(text: string, bytes: Uint8Array, start: number): number {
  const { length } = text;
  let end = start;
  for (let index = 0; index < length; index++) {
    let code = text.charCodeAt(index);
    if (code < 0x80) {
      bytes[end++] = code;
      continue;
    }
    code = text.codePointAt(index)!;
    if (code >= 0xd800 && code < 0xe000) code = 0xfffd;
    const following = code < 0x800 ? 1 : code < 0x10000 ? 2 : 3;
    bytes[end++] = (0xff80 >> following) | (code >> (6 * following));
    for (let shift = 6 * (following - 1); shift >= 0; shift -= 6) bytes[end++] = 0x80 | ((code >> shift) & 0x3f);
    if (following === 3) index++;
  }
  return end;
}
