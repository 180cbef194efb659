// The reader's own files: choosing or dropping them, and indexing them in a worker.

import type { BuildWarning, Progress } from '../../pkg/dist/index.js';
import { button, element } from './dom.js';
import { counted } from './figures.js';

const WARNINGS_SHOWN = 100;

type Take = (files: File[]) => void;

export const isIndex = ({ name }: File): boolean => /\.xsift(\.gz)?$/i.test(name);

export function filePicker(take: Take): HTMLElement {
  const input = Object.assign(element('input', ''), { type: 'file', multiple: true, hidden: true });
  input.addEventListener('change', () => {
    if (input.files?.length) take([...input.files]);
    input.value = '';
  });
  const note = element('span', '', 'or drop XML, HTML or an index; none is uploaded');
  return element(
    'div',
    'picker',
    button('', 'Open files', () => input.click()),
    note,
    input,
  );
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
  onProgress: (progress: Progress) => void,
): Promise<{ index: Blob; offers: HTMLElement[] }> {
  const { build } = await import('../../pkg/dist/build.js');
  const warnings: BuildWarning[] = [];
  const documents = files.map((file) => ({ name: file.name, content: file }));
  const onWarning = (warning: BuildWarning): void => void warnings.push(warning);
  const bytes = await build(documents, { worker: true, signal, onWarning, onProgress });
  const index = new Blob([bytes], { type: 'application/octet-stream' });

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
