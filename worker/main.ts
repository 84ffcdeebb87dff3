import { createWorker } from './index.ts';

export { SiteState } from './index.ts';
export default createWorker();
