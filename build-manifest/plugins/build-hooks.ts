import { isUnrouted } from '../../core/foundation/collections/collection.ts';
import { join } from '../../core/foundation/files/names.ts';
import type { JsonObject } from '../../core/foundation/json/json.ts';
import { inHook } from '../../core/foundation/plugins/hook.ts';
import { withMetadata } from '../../core/foundation/plugins/metadata.ts';
import type { AddedFile, BuildContext, BuiltContext, Plugin } from '../../core/foundation/plugins/plugin.ts';
import type { Compiled } from '../../core/foundation/release/compiled.ts';
import { type Root, tableOf } from '../../core/foundation/release/release.ts';
import { Moment } from '../../core/foundation/schedule/schedule.ts';
import type { Nodes } from '../../core/foundation/tree/nodes.ts';
import { urlOf } from '../../core/foundation/urls/address.ts';
import type { Generated } from '../generate/generated.ts';
import { recordFile } from '../generate/records.ts';

/** The hooks that run in a build, in the order of the config's `plugins`. */
export class BuildHooks {
  readonly plugins: Plugin[];
  readonly #site: BuildContext;

  constructor(plugins: Plugin[], site: BuildContext) {
    this.plugins = plugins;
    // A copy, since the config is also part of the release.
    this.#site = { ...site, config: plugins.length > 0 ? structuredClone(site.config) : site.config };
  }

  get hasMetadataHook(): boolean {
    return this.plugins.some((plugin) => plugin.metadata);
  }

  async beforeAll(): Promise<void> {
    for (const plugin of this.plugins) await inHook(plugin, 'beforeAll', () => plugin.beforeAll?.(this.#site));
  }

  addContent(): Promise<Generated[]> {
    const { config } = this.#site;
    return this.#gather('addContent', async (plugin, origin) =>
      [...((await plugin.addContent?.(this.#site)) ?? [])].map((added, index) =>
        'collection' in added
          ? { ...recordFile(added.collection, added.fields, index, config), origin }
          : fileIn(config.dirs.content, added, origin),
      ),
    );
  }

  metadata(file: string, compiled: Compiled, withImplied: (fields: JsonObject) => JsonObject): Promise<Compiled> {
    return withMetadata(file, compiled, this.plugins, this.#site, withImplied);
  }

  addFiles(root: Root, nodes: Nodes): Promise<Generated[]> {
    return this.#gather('addFiles', async (plugin, origin) =>
      [...((await plugin.addFiles?.(this.#built(root, nodes))) ?? [])].map((added) =>
        fileIn(root.config.dirs.public, added, origin),
      ),
    );
  }

  async afterAll(release: string, root: Root, nodes: Nodes): Promise<void> {
    for (const plugin of this.plugins)
      await inHook(plugin, 'afterAll', () => plugin.afterAll?.({ ...this.#built(root, nodes), release }));
  }

  async #gather(
    hook: string,
    run: (plugin: Plugin, origin: Generated['origin']) => Promise<Generated[]>,
  ): Promise<Generated[]> {
    const byPlugin: Generated[][] = [];
    for (const plugin of this.plugins)
      byPlugin.push(await inHook(plugin, hook, () => run(plugin, { by: `the plugin ${plugin.name}` })));
    return byPlugin.flat();
  }

  #built(root: Root, nodes: Nodes): BuiltContext {
    const pages: BuiltContext['pages'] = async () =>
      (await tableOf(root, 'routes', nodes).rows()).flatMap(({ value: route, schedule }) => {
        if (route.kind !== 'page' || isUnrouted(route.card) || !new Moment(Date.now()).sees(schedule)) return [];
        const { card: summary, file, fields } = route;
        return {
          url: urlOf(summary, root.config),
          title: summary.title,
          locale: summary.locale,
          file,
          fields: structuredClone(fields),
        };
      });
    return { ...this.#site, pages };
  }
}

function fileIn(folder: string, { path, content }: AddedFile, origin: Generated['origin']): Generated {
  if (typeof path !== 'string' || !(typeof content === 'string' || content instanceof Uint8Array)) {
    throw new Error('a file needs a path, and content that is text or bytes');
  }
  return { file: join(folder, path.replace(/^\//, '').normalize('NFC')), content, origin };
}
