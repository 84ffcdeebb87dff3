// Bundles the editor into a module of two strings, which the Worker imports as `#editor`. It runs on Node 20.
import { mkdirSync, writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';

export default async function bundleEditor() {
  const { outputFiles } = await build({
    absWorkingDir: fileURLToPath(new URL('.', import.meta.url)),
    entryPoints: ['main.tsx', 'editor.css'],
    outdir: 'out',
    bundle: true,
    minify: true,
    format: 'esm',
    target: 'es2022',
    write: false,
  });
  const text = (ending) => JSON.stringify(outputFiles.find(({ path }) => path.endsWith(ending)).text);
  const folder = new URL('../dist/editor/', import.meta.url);
  mkdirSync(folder, { recursive: true });
  writeFileSync(
    new URL('assets.js', folder),
    `export const script = ${text('.js')};\nexport const style = ${text('.css')};\n`,
  );
}
