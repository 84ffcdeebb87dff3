import { createWorker } from 'edgefold/worker';
import shop from './plugins/shop.ts';

export { SearchIndex, SiteState } from 'edgefold/worker';
export default createWorker({ plugins: [shop] });
