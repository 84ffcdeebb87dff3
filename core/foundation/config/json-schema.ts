import { z } from 'zod';
import { configSchema } from './schema.ts';

/**
 * The JSON Schema of edgefold.yaml, for editors. It accepts everything that `configSchema` accepts, and leaves the
 * finer checks to `configSchema`.
 */
export function configJsonSchema(): object {
  return {
    title: 'edgefold.yaml',
    ...z.toJSONSchema(configSchema, { io: 'input', unrepresentable: 'any', target: 'draft-7' }),
  };
}
