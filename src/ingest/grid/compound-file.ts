const LAST_SECTOR = 0xfffffffa;
const HEADER_SLOTS = 109;

/**
 * Throws unless every chain of sectors in a legacy workbook's container lies inside the file and
 * ends. SheetJS would read a cut-off file as far as it goes, and follow a loop for ever.
 */
export function verifyCompoundFile(bytes: Buffer): void {
  const size = 2 ** bytes.readUInt16LE(30);
  if (size !== 512 && size !== 4096) throw new Error('its header is wrong');
  const sectorCount = Math.floor(bytes.length / size) - 1;
  const wordsOf = (sector: number): number[] => {
    if (sector >= sectorCount) throw new Error('its end is missing');
    return Array.from({ length: size / 4 }, (_, i) =>
      bytes.readUInt32LE((sector + 1) * size + 4 * i),
    );
  };

  const tableSectors = Array.from({ length: HEADER_SLOTS }, (_, i) =>
    bytes.readUInt32LE(76 + 4 * i),
  );
  for (let more = bytes.readUInt32LE(68); more < LAST_SECTOR; more = tableSectors.pop()!) {
    if (tableSectors.push(...wordsOf(more)) > sectorCount) throw new Error('its index loops');
  }
  const next = tableSectors.filter((sector) => sector < LAST_SECTOR).flatMap(wordsOf);

  // Chains never join, so each sector has one predecessor at most; one that no chain's start leads
  // to lies on a loop.
  const hasPredecessor = new Uint8Array(sectorCount);
  let links = 0;
  for (const target of next.filter((sector) => sector < LAST_SECTOR)) {
    if (target >= sectorCount) throw new Error('its end is missing');
    if (hasPredecessor[target]++) throw new Error('its index loops');
    links++;
  }
  for (let start = 0; start < sectorCount; start++) {
    if (hasPredecessor[start]) continue;
    for (let sector = start; next[sector] < LAST_SECTOR; sector = next[sector]) links--;
  }
  if (links > 0) throw new Error('its index loops');
}
