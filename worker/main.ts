import { createWorker } from './index.ts';

export { SearchIndex, SiteState } from './index.ts';
export default createWorker();
