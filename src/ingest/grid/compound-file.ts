const LAST_SECTOR = 0xfffffffa;
const HEADER_SLOTS = 109;
const ENTRY_SIZE = 128;
/** Streams shorter than this are kept in sectors of 64 bytes, inside the root's stream. */
const SMALL_STREAM = 4096;

function wordsOf(bytes: Buffer): number[] {
  return Array.from({ length: bytes.length >> 2 }, (_, i) => bytes.readUInt32LE(4 * i));
}

function sectorOf(store: Buffer, size: number, sector: number): Buffer {
  if (sector * size >= store.length) throw new Error('its end is missing');
  return store.subarray(sector * size, (sector + 1) * size);
}

function chainOf(store: Buffer, size: number, next: readonly number[], first: number): Buffer {
  const sectors: Buffer[] = [];
  for (let sector = first; sector < LAST_SECTOR; sector = next[sector]) {
    if (sectors.push(sectorOf(store, size, sector)) > next.length)
      throw new Error('its index loops');
  }
  return Buffer.concat(sectors);
}

/**
 * The streams of a legacy Office container, by lower-case name. SheetJS would read a cut-off one as
 * far as it goes, and can spin on a damaged index, so it is given only the workbook's own stream.
 */
export function compoundStreams(bytes: Buffer): Map<string, () => Buffer> {
  const size = 2 ** bytes.readUInt16LE(30);
  if (size !== 512 && size !== 4096) throw new Error('its header is wrong');
  const store = bytes.subarray(size);
  const indexSectors = wordsOf(bytes.subarray(76, 76 + 4 * HEADER_SLOTS));
  for (let more = bytes.readUInt32LE(68); more < LAST_SECTOR; more = indexSectors.pop()!) {
    const count = indexSectors.push(...wordsOf(sectorOf(store, size, more)));
    if (count > store.length / size / 16) throw new Error('its index loops');
  }
  const next = indexSectors
    .filter((sector) => sector < LAST_SECTOR)
    .slice(0, Math.ceil((4 * store.length) / size ** 2))
    .flatMap((sector) => wordsOf(sectorOf(store, size, sector)));
  const chainAt = (record: Buffer, offset: number): Buffer =>
    chainOf(store, size, next, record.readUInt32LE(offset));

  const directory = chainAt(bytes, 48);
  const streams = new Map<string, () => Buffer>();
  for (let at = ENTRY_SIZE; at < directory.length; at += ENTRY_SIZE) {
    const entry = directory.subarray(at, at + ENTRY_SIZE);
    const name = entry.toString('utf16le', 0, 64).split('\0')[0].toLowerCase();
    const length = entry.readUInt32LE(120);
    // A workbook embedded in this one comes later, under the same name.
    if (streams.has(name)) continue;
    streams.set(name, () => {
      const stream =
        length < SMALL_STREAM
          ? chainOf(
              chainAt(directory, 116),
              64,
              wordsOf(chainAt(bytes, 60)),
              entry.readUInt32LE(116),
            )
          : chainAt(entry, 116);
      if (stream.length < length) throw new Error('its end is missing');
      return stream.subarray(0, length);
    });
  }
  return streams;
}
