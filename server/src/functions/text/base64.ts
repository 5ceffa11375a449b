/** Skips whatever is not a Base64 digit, as MIME does. Undefined if the digits and their padding make no whole bytes. */
export function readLenientBase64(text: string): Uint8Array | undefined {
  const end = text.includes("=") ? text.indexOf("=") : text.length;
  const [digits, ending] = [text.slice(0, end).replace(/[^A-Za-z\d+/]/g, ""), text.slice(end)];
  const padding = paddingFor(digits);
  if (padding === undefined) return undefined;
  const endsWell = ending === "" || (padding !== "" && ending.startsWith(padding) && !/[A-Za-z\d+/]/.test(ending));
  return endsWell ? Buffer.from(digits, "base64") : undefined;
}

/** Skips only white space, and none after the padding. */
export function readStrictBase64(text: string): Uint8Array | undefined {
  const [, spaced, ending] = /^([A-Za-z\d+/\s]*)(=*)$/.exec(text) ?? [];
  const digits = spaced?.replace(/\s/g, "");
  const padding = digits === undefined ? undefined : paddingFor(digits);
  return padding !== undefined && (ending === "" || ending === padding) ? Buffer.from(digits!, "base64") : undefined;
}

function paddingFor(digits: string): string | undefined {
  return ["", undefined, "==", "="][digits.length % 4];
}
