// Indexes the files that it is sent. It is ended after one build, which frees the builder's memory.

import { type BuildWarning, build } from '../../pkg/dist/build.js';

export type Built = { index: Blob; warnings: BuildWarning[] } | { failure: string };

const reply = (built: Built): void => postMessage(built);

addEventListener('message', async ({ data }: MessageEvent<File[]>) => {
  const warnings: BuildWarning[] = [];
  try {
    const documents = data.map((file) => ({ name: file.name, content: file }));
    const bytes = await build(documents, { onWarning: (warning) => warnings.push(warning) });
    reply({ index: new Blob([bytes], { type: 'application/octet-stream' }), warnings });
  } catch (error) {
    reply({ failure: error instanceof Error ? error.message : String(error) });
  }
});
