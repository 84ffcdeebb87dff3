import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { transform } from 'esbuild';
import { bundleWorker } from '../../build-manifest/local/worker-script.ts';
import bundleEditor from '../../editor/bundle.js';

/** Bundles the Worker once for all test files, minified as it is for a deploy. */
export default async function setup(project) {
  const folder = mkdtempSync(join(tmpdir(), 'edgefold-test-'));
  const bundle = async () => {
    await bundleEditor();
    const { script } = await bundleWorker(join(import.meta.dirname, 'faulty-worker.ts'), import.meta.dirname);
    writeFileSync(join(folder, 'worker.js'), (await transform(script, { minify: true, format: 'esm' })).code);
  };
  await bundle();
  project.onTestsRerun(bundle);
  project.provide('worker', join(folder, 'worker.js'));
  return () => rmSync(folder, { recursive: true });
}
