import { z } from 'zod';

export const search = z
  .strictObject({
    enabled: z.boolean().default(true),
    /** The fields of each page to list at `/search.json`. With none, there is no such file. */
    json: z.array(z.string()).default([]),
  })
  .prefault({});
