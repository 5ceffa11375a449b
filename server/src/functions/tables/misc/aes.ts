// A message is laid out as Spark does it: the initialization vector, the ciphertext, and then GCM's tag.
import { type CipherGCM, createCipheriv, createDecipheriv, type DecipherGCM, randomBytes } from "node:crypto";
import { QueryError } from "../../../plan/errors.js";

interface Mode {
  readonly name: string;
  /** The only one that it takes, besides DEFAULT. */
  readonly padding: string;
  readonly ivLength: number;
  /** Zero unless the mode authenticates. */
  readonly tagLength: number;
}

const MODES: readonly Mode[] = [
  { name: "ECB", padding: "PKCS", ivLength: 0, tagLength: 0 },
  { name: "CBC", padding: "PKCS", ivLength: 16, tagLength: 0 },
  { name: "GCM", padding: "NONE", ivLength: 12, tagLength: 16 },
];

const KEY_LENGTHS: readonly number[] = [16, 24, 32];

export function encrypt(
  input: Uint8Array,
  key: Uint8Array,
  modeName: string,
  padding: string,
  givenIv: Uint8Array,
  aad: Uint8Array,
): Uint8Array {
  const mode = chooseMode(key, modeName, padding);
  if (givenIv.length > 0 && mode.ivLength === 0) {
    throw new QueryError("UNSUPPORTED_FEATURE.AES_MODE_IV", `AES in ${mode.name} mode takes no initialization vector.`);
  }
  if (givenIv.length > 0 && givenIv.length !== mode.ivLength) {
    const message = `An initialization vector for ${mode.name} has ${mode.ivLength} bytes, and this one has ${givenIv.length}.`;
    throw new QueryError("INVALID_PARAMETER_VALUE.AES_IV_LENGTH", message);
  }
  requireAadSupport(mode, aad);

  const iv = givenIv.length > 0 ? givenIv : randomBytes(mode.ivLength);
  const cipher = createCipheriv(cipherName(key, mode), key, iv);
  if (mode.tagLength === 0) return Buffer.concat([iv, cipher.update(input), cipher.final()]);
  const gcm = (cipher as CipherGCM).setAAD(aad);
  return Buffer.concat([iv, gcm.update(input), gcm.final(), gcm.getAuthTag()]);
}

export function decrypt(
  input: Uint8Array,
  key: Uint8Array,
  modeName: string,
  padding: string,
  aad: Uint8Array,
): Uint8Array {
  const mode = chooseMode(key, modeName, padding);
  // Spark looks at the additional data only after it has read an initialization vector.
  if (mode.ivLength > 0) requireAadSupport(mode, aad);
  const end = input.length - mode.tagLength;
  if (end < mode.ivLength) throw cannotDecrypt(`it is too short for ${mode.name} mode`);
  if (end === mode.ivLength && mode.tagLength === 0) return new Uint8Array();

  const decipher = createDecipheriv(cipherName(key, mode), key, input.subarray(0, mode.ivLength));
  if (mode.tagLength > 0) (decipher as DecipherGCM).setAAD(aad).setAuthTag(input.subarray(end));
  try {
    return Buffer.concat([decipher.update(input.subarray(mode.ivLength, end)), decipher.final()]);
  } catch {
    throw cannotDecrypt("it is damaged, or was encrypted with another key, mode or additional data");
  }
}

export function tryDecrypt(...args: Parameters<typeof decrypt>): Uint8Array | null {
  try {
    return decrypt(...args);
  } catch (error) {
    if (error instanceof QueryError) return null;
    throw error;
  }
}

function chooseMode(key: Uint8Array, name: string, padding: string): Mode {
  if (!KEY_LENGTHS.includes(key.length)) {
    const message = `An AES key has 16, 24 or 32 bytes, and this one has ${key.length}.`;
    throw new QueryError("INVALID_PARAMETER_VALUE.AES_KEY_LENGTH", message);
  }
  const mode = MODES.find((each) => each.name === name.toUpperCase());
  if (mode !== undefined && ["DEFAULT", mode.padding].includes(padding.toUpperCase())) return mode;
  const known = MODES.map((each) => `${each.name} with ${each.padding}`).join(", ");
  throw new QueryError(
    "UNSUPPORTED_FEATURE.AES_MODE",
    `AES has no mode ${name} with the padding ${padding}. It has ${known}.`,
  );
}

function requireAadSupport(mode: Mode, aad: Uint8Array): void {
  if (aad.length === 0 || mode.tagLength > 0) return;
  throw new QueryError("UNSUPPORTED_FEATURE.AES_MODE_AAD", `AES in ${mode.name} mode takes no additional data.`);
}

function cipherName(key: Uint8Array, mode: Mode): string {
  return `aes-${8 * key.length}-${mode.name.toLowerCase()}`;
}

function cannotDecrypt(reason: string): QueryError {
  return new QueryError("INVALID_PARAMETER_VALUE.AES_CRYPTO_ERROR", `A value cannot be decrypted: ${reason}.`);
}
