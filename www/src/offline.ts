// Starts the single-file page, whose worker, engine and index are in its own script elements.

import './ui.js';

/** The gzipped file whose pieces, in base64, are in the elements of this class. */
function embedded(className: string): Blob {
  const pieces = [...document.querySelectorAll(`script.${className}`)].map((script) => {
    const binary = atob(script.textContent ?? '');
    const bytes = new Uint8Array(binary.length);
    for (let at = 0; at < bytes.length; at++) bytes[at] = binary.charCodeAt(at);
    script.remove();
    return new Blob([bytes]);
  });
  return new Blob(pieces);
}

function inflated(className: string): Promise<ArrayBuffer> {
  const stream = embedded(className).stream().pipeThrough(new DecompressionStream('gzip'));
  return new Response(stream).arrayBuffer();
}

void Promise.all([inflated('worker'), inflated('engine')]).then(([code, fullWasm]) => {
  const url = URL.createObjectURL(new Blob([code], { type: 'text/javascript' }));
  const worker = (): Worker => new Worker(url);
  return document
    .querySelector('xsift-query')
    ?.open(embedded('index'), { full: true, fullWasm, worker });
});
