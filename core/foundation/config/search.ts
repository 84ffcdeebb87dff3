import { z } from 'zod';

export const search = z
  .strictObject({
    enabled: z.boolean().default(true).describe('Whether the site can be searched.'),
    json: z
      .array(z.string())
      .default([])
      .describe('The fields of each page to list at /search.json. With none, there is no such file.'),
  })
  .prefault({});
