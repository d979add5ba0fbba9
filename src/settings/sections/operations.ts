import { z } from 'zod';

export const operations = z.strictObject({}).prefault({});
