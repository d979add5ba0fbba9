import { z } from 'zod';

// A backup is gzipped JSON lines: a header, batches of rows, and an end mark. A table comes after
// the tables that it refers to. A row is in Postgres's own text form, which is exact and the same
// in every version.

export const header = z.object({
  format: z.literal('tailwatch-backup-1'),
  migrations: z.array(z.string()).min(1),
  /** Where and when the backup was written. Release 0.1.0 did not record this. */
  origin: z.object({ place: z.string(), at: z.string() }).optional(),
});

export const entry = z.union([
  z.object({ table: z.string(), rows: z.array(z.string()) }),
  z.object({ end: z.literal(true) }),
]);

export type Origin = z.infer<typeof header>['origin'];
export type BackupLine = z.infer<typeof header> | z.infer<typeof entry>;
