import { z } from 'zod';
import { configSchema } from './schema.ts';

/** The JSON Schema of edgefold.yaml, for editors. It takes all that the validator takes, and leaves finer checks to it. */
export function configJsonSchema(): object {
  return {
    title: 'edgefold.yaml',
    ...z.toJSONSchema(configSchema, { io: 'input', unrepresentable: 'any', target: 'draft-7' }),
  };
}
