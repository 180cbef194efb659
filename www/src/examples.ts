// The example queries: a JSON file of `[{ label, query }]`.

export interface Example {
  label: string;
  query: string;
}

function isExample(entry: Partial<Example> | null): entry is Example {
  return typeof entry?.label === 'string' && typeof entry.query === 'string';
}

export async function loadExamples(url: string, signal: AbortSignal): Promise<Example[]> {
  const response = await fetch(url, { signal });
  if (!response.ok) throw new Error(`${url}: the server answered ${response.status}`);
  const list: unknown = await response.json().catch(() => undefined);
  if (Array.isArray(list) && list.every(isExample)) return list;
  throw new Error(`${url}: the examples must be JSON of the form [{ "label": …, "query": … }]`);
}
