import { once } from 'node:events';
import { join, relative, sep } from 'node:path';
import { watch } from 'chokidar';
import { CONFIG_FILE, type Config } from '../../core/config/config.ts';
import { isSiteFolder, placeOf } from '../../core/files/place.ts';

export interface Watcher {
  close(): Promise<void>;
}

/** Calls back whenever a file of the site may have changed. */
export async function watchSite(
  dir: string,
  dirs: Config['dirs'],
  onChange: () => void,
  onError: (error: unknown) => void,
): Promise<Watcher> {
  const outside = Object.values(dirs).filter((each) => each.startsWith('..'));
  const watcher = watch([dir, ...outside.map((each) => join(dir, each))], {
    ignoreInitial: true,
    followSymlinks: false,
    ignored(path) {
      const file = relative(dir, path).split(sep).join('/').normalize('NFC');
      return !['', CONFIG_FILE, 'content'].includes(file) && !isSiteFolder(file, dirs) && !placeOf(file, dirs);
    },
  });
  // Chokidar drops a second change to a file that comes soon after the first; its raw events miss none.
  watcher
    .on('all', onChange)
    .on('raw', (_, name) => name?.startsWith('.') || onChange())
    .on('error', onError);
  await once(watcher as unknown as NodeJS.EventEmitter, 'ready');
  return watcher;
}
