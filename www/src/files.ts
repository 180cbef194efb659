// The reader's own files: choosing or dropping them, and indexing them in a worker.

import { button, element } from './dom.js';
import { counted } from './figures.js';
import type { Built } from './index-worker.js';

const WARNINGS_SHOWN = 100;

type Take = (files: File[]) => void;

export const isIndex = ({ name }: File): boolean => /\.xsift(\.gz)?$/i.test(name);

export function filePicker(take: Take): HTMLElement {
  const input = Object.assign(element('input', ''), { type: 'file', multiple: true, hidden: true });
  input.addEventListener('change', () => {
    if (input.files?.length) take([...input.files]);
    input.value = '';
  });
  const note = element('span', '', 'or drop XML, HTML or an index. Nothing leaves this tab.');
  return element('div', 'picker', button('', 'Open files', () => input.click()), note, input);
}

export function acceptDrops(zone: HTMLElement, isOn: () => boolean, take: Take): void {
  for (const type of ['dragover', 'dragleave', 'drop'] as const) {
    zone.addEventListener(type, (event) => {
      if (!isOn() || !event.dataTransfer?.types.includes('Files')) return;
      event.preventDefault();
      zone.classList.toggle('dropping', type === 'dragover');
      if (type === 'drop') take([...event.dataTransfer.files]);
    });
  }
}

/** Resolves to the index, and to what the reader is offered with it: a download and the warnings. */
export async function indexFiles(
  files: File[],
  signal: AbortSignal,
): Promise<{ index: Blob; offers: HTMLElement[] }> {
  const worker = new Worker(new URL('./index-worker.js', import.meta.url), { type: 'module' });
  const built = await new Promise<Built>((resolve) => {
    worker.onmessage = ({ data }: MessageEvent<Built>) => resolve(data);
    worker.onerror = () => resolve({ failure: 'the worker that indexes files did not start' });
    signal.addEventListener('abort', () => resolve({ failure: 'aborted' }));
    worker.postMessage(files);
  }).finally(() => worker.terminate());
  if ('failure' in built) throw new Error(built.failure);

  const { index, warnings } = built;
  const stem = files.length === 1 ? files[0]?.name.replace(/\.\w+(\.gz)?$/, '') : '';
  const save = () => download(index, `${stem || 'index'}.xsift`);
  const offers: HTMLElement[] = [button('download', 'Download the index', save)];
  if (warnings.length > 0) {
    const lines = warnings
      .slice(0, WARNINGS_SHOWN)
      .map((at) => element('p', '', `${at.document}:${at.line}:${at.column}: ${at.message}`));
    const summary = element('summary', '', counted(warnings.length, 'warning'));
    offers.push(element('details', 'warnings', summary, ...lines));
  }
  return { index, offers };
}

function download(content: Blob, name: string): void {
  const href = URL.createObjectURL(content);
  Object.assign(element('a', ''), { href, download: name }).click();
  // No event tells when the browser has taken hold of the content.
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
