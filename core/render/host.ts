import type { Host } from '../liquid/engine.ts';
import type { Scene } from './scene.ts';

/** What filters and tags are given. */
export interface SiteHost extends Host {
  scene: Scene;
}
