import { gunzipSync, gzipSync } from 'node:zlib';
import { Refusal } from '../../engine/refusal';
import { enforceLimit } from './limits';

interface Entry {
  readonly method: number;
  readonly crc: number;
  readonly packedSize: number;
  readonly size: number;
  readonly offset: number;
}

const GZIP_HEADER = Buffer.from([0x1f, 0x8b, 8, 0, 0, 0, 0, 0, 0, 0xff]);
const IN_ZIP64 = 0xffffffff;

/**
 * Unzips the parts of an .xlsx or .ods file, with a limit on their size and a check of each CRC.
 * Spreadsheet libraries do neither, so with them a damaged byte could become another figure.
 */
export class ZipArchive {
  private readonly entries = new Map<string, Entry>();
  private unpacked = 0;

  constructor(private readonly bytes: Buffer) {
    const end = bytes.lastIndexOf('PK\x05\x06', undefined, 'latin1');
    if (end < 0 || end + 22 > bytes.length) {
      throw new Refusal('it is cut off: the end of the workbook is missing. Copy it again.');
    }
    let at = bytes.readUInt32LE(end + 16);
    if (at === IN_ZIP64) {
      at = Number(bytes.readBigUInt64LE(Number(bytes.readBigUInt64LE(end - 12)) + 48));
    }
    while (bytes.readUInt32LE(at) === 0x02014b50) at = this.addEntry(at);
    if (this.entries.size === 0) throw new Error('it lists no parts');
    const claimed = [...this.entries.values()].reduce((sum, entry) => sum + entry.size, 0);
    enforceLimit('unpackedBytes', claimed);
  }

  has(name: string): boolean {
    return this.entries.has(name.toLowerCase());
  }

  read(name: string): Buffer {
    const entry = this.entries.get(name.toLowerCase());
    if (entry === undefined) throw new Error(`part ${name} is missing`);
    enforceLimit('unpackedBytes', (this.unpacked += entry.size));
    const { bytes } = this;
    const start =
      entry.offset +
      30 +
      bytes.readUInt16LE(entry.offset + 26) +
      bytes.readUInt16LE(entry.offset + 28);
    const packed = bytes.subarray(start, start + entry.packedSize);
    const deflated = entry.method === 0 ? gzipSync(packed, { level: 0 }).subarray(10, -8) : packed;
    // Wrap the part in a gzip header and trailer, so that zlib checks its CRC and its size.
    const trailer = Buffer.alloc(8);
    trailer.writeUInt32LE(entry.crc, 0);
    trailer.writeUInt32LE(entry.size, 4);
    try {
      return gunzipSync(Buffer.concat([GZIP_HEADER, deflated, trailer]), {
        maxOutputLength: entry.size + 1,
      });
    } catch {
      throw new Error(`part ${name} does not unpack to its stated size and checksum`);
    }
  }

  /** Reads the directory record at `at`, and returns where the next begins. */
  private addEntry(at: number): number {
    const { bytes } = this;
    if (bytes.readUInt16LE(at + 8) & 1) throw encrypted();
    const nameEnd = at + 46 + bytes.readUInt16LE(at + 28);
    const extraEnd = nameEnd + bytes.readUInt16LE(at + 30);
    let zip64 = nameEnd;
    while (zip64 < extraEnd && bytes.readUInt16LE(zip64) !== 1) {
      zip64 += 4 + bytes.readUInt16LE(zip64 + 2);
    }
    const [size, packedSize, offset] = [24, 20, 42].map((field) => {
      const value = bytes.readUInt32LE(at + field);
      if (value !== IN_ZIP64 || zip64 >= extraEnd) return value;
      zip64 += 8;
      return Number(bytes.readBigUInt64LE(zip64 - 4));
    });
    const name = bytes.toString('utf8', at + 46, nameEnd).replaceAll('\\', '/');
    const [method, crc] = [bytes.readUInt16LE(at + 10), bytes.readUInt32LE(at + 16)];
    this.entries.set(name.replace(/^\//, '').toLowerCase(), {
      method,
      crc,
      packedSize,
      size,
      offset,
    });
    return extraEnd + bytes.readUInt16LE(at + 32);
  }
}

export function encrypted(): Refusal {
  return new Refusal('it is encrypted. Remove its password and save it again.');
}
