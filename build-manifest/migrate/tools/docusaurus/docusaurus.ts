import type { ToolReader } from '../../old-site/migration.ts';

export const read: ToolReader = () => ({ config: { markdown: { dialects: ['docusaurus'] } }, oldUrls: [] });
