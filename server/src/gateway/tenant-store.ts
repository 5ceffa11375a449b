// The tenants of a shared server. Each has a folder in `<dataDir>/tenants/`, with its record and, in `files/`, its data.
import { createHash, randomBytes, randomUUID, timingSafeEqual } from "node:crypto";
import { link, mkdir, readdir, readFile, rm, writeFile } from "node:fs/promises";
import { join, resolve } from "node:path";
import type { TenantSpec } from "../tenant/index.js";

const RECORD_VERSION = 1;

interface TenantRecord {
  readonly version: number;
  /** SHA-256, in hex. A token is 256 random bits, so it needs no salt and no slow hash. */
  readonly tokenHash: string;
}

const NAME: RegExp = /^[A-Za-z0-9][\w-]{0,62}$/;

/** A token names its tenant, so that checking it reads one record. */
const TOKEN: RegExp = /^pw_(.+)_[0-9a-f]{64}$/;

export const DEFAULT_DATA_DIR: string = "planwire-data";

/** Reads the disk on each use, so a tenant that is added by another process can connect at once. */
export class TenantStore {
  private readonly folder: string;

  constructor(dataDir: string = DEFAULT_DATA_DIR) {
    this.folder = resolve(dataDir, "tenants");
  }

  /** Returns the new tenant's token, which is stored only as a hash. */
  async add(name: string): Promise<string> {
    if (!NAME.test(name)) {
      throw new Error(
        `A tenant's name is up to 63 letters, digits, "-" and "_", which ${JSON.stringify(name)} is not.`,
      );
    }
    const token = `pw_${name}_${randomBytes(32).toString("hex")}`;
    const record: TenantRecord = { version: RECORD_VERSION, tokenHash: hash(token).toString("hex") };
    const draft = join(this.folder, name, `.${randomUUID()}.tmp`);
    await mkdir(this.filesOf(name), { recursive: true });
    try {
      await writeFile(draft, `${JSON.stringify(record)}\n`, { mode: 0o600, flush: true });
      // Unlike a rename, a link fails if the record exists.
      await link(draft, this.recordOf(name));
    } catch (cause) {
      throw hasCode(cause, "EEXIST")
        ? new Error(`The tenant ${JSON.stringify(name)} exists already.`, { cause })
        : cause;
    } finally {
      await rm(draft, { force: true });
    }
    return token;
  }

  async isEmpty(): Promise<boolean> {
    const names = await readdir(this.folder).catch(ifMissing([]));
    return (await Promise.all(names.map((name) => this.read(name)))).every((record) => record === undefined);
  }

  async authenticate(token: string): Promise<TenantSpec | undefined> {
    const name = TOKEN.exec(token)?.[1] ?? "";
    const record = await this.read(name);
    if (record === undefined || !timingSafeEqual(hash(token), Buffer.from(record.tokenHash, "hex"))) return undefined;
    return { name, folder: this.filesOf(name), allowsAbsolutePaths: false };
  }

  private async read(name: string): Promise<TenantRecord | undefined> {
    const text = NAME.test(name) ? await readFile(this.recordOf(name), "utf8").catch(ifMissing(undefined)) : undefined;
    if (text === undefined) return undefined;
    const record = JSON.parse(text) as TenantRecord;
    if (record.version === RECORD_VERSION) return record;
    throw new Error(`${this.recordOf(name)} has version ${record.version}, and this release reads ${RECORD_VERSION}.`);
  }

  private recordOf(name: string): string {
    return join(this.folder, name, "tenant.json");
  }

  private filesOf(name: string): string {
    return join(this.folder, name, "files");
  }
}

function hash(token: string): Buffer {
  return createHash("sha256").update(token).digest();
}

function hasCode(error: unknown, code: string): boolean {
  return (error as NodeJS.ErrnoException).code === code;
}

function ifMissing<Fallback>(fallback: Fallback): (error: unknown) => Fallback {
  return (error) => {
    if (hasCode(error, "ENOENT") || hasCode(error, "ENOTDIR")) return fallback;
    throw error;
  };
}
