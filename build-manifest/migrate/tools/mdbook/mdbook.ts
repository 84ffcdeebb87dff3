import type { ToolReader } from '../../old-site/migration.ts';

export const read: ToolReader = () => ({ config: { markdown: { dialects: ['mdbook'] } }, oldUrls: [] });
