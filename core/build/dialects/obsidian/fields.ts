import type { FieldsReader } from '../../compile/markdown/dialect.ts';

export const obsidianFields: FieldsReader = () => ({});
