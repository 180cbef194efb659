/** Where an index comes from. A string is a URL, or in Node also a file's path. */
export type Source = string | URL | Response | Blob | ArrayBuffer | ArrayBufferView;

/** `true` for the package's own worker, or a function that starts one which runs that file. */
export type WorkerOption = boolean | (() => Worker);

/** The wasm file's address, its bytes, or the compiled module. */
export type WasmOption = Source | WebAssembly.Module;

export interface Progress {
  /** The bytes of the source that have been read. */
  loaded: number;
  /** Absent for a gzipped file whose host does not say how long it is. */
  total?: number;
}

export interface OpenOptions {
  /** Keep the index in a worker. Where none can start, it is on the calling thread. */
  worker?: WorkerOption;
  /** By default, `wasm/query_bg.wasm` beside the package's code. */
  wasm?: WasmOption;
  /** The engine that also has full text, XQuery and `search`. By default, `wasm/full_bg.wasm` there. */
  fullWasm?: WasmOption;
  /** Start in that engine. Otherwise the index moves to it when a call first needs it. */
  full?: boolean;
  /** For a site's search. By default, `wasm/search_bg.wasm` beside the package's code. */
  searchWasm?: WasmOption;
  onProgress?: (progress: Progress) => void;
  /** A download fails with the code `io` after so many milliseconds of silence. By default 20,000. */
  stallTimeout?: number;
  /** Stops the download. `open` then rejects with the code `aborted`. */
  signal?: AbortSignal;
}

export interface CountOptions {
  /** Values for `$name`. Pass users' text this way, never by joining it into the query. */
  variables?: Record<string, string | number | boolean>;
  /** Prefixes and their URIs. They win over the documents' own prefixes. */
  namespaces?: Record<string, string>;
  /** Match names as XPath 1.0 does, where a name with no prefix is in no namespace. */
  strict?: boolean;
  /** A query that runs for more milliseconds fails with the code `limit`. By default, no limit. */
  timeout?: number;
  /** The same for the bytes of memory that it takes beside the index. */
  maxMemory?: number;
  /** Rejects the call with the code `aborted`. In a worker, it stops a running query too. */
  signal?: AbortSignal;
}

export interface QueryOptions extends CountOptions {
  /** The most items to return. By default, all. */
  limit?: number;
  /** How many items to skip. */
  offset?: number;
  /** An item whose XML or string is longer than this in UTF-8 comes `truncated`. */
  maxBytes?: number;
}

export interface NamesOptions extends Omit<QueryOptions, 'maxBytes'> {
  /** Only names that start so, with or without their namespace prefix, in either ASCII case. */
  prefix?: string;
}

export interface NameCount {
  /** The XPath step for the name, such as `title`, `@id` or `@*[name()='@click']`. */
  step: string;
  count: number;
}

export type ItemType =
  | 'document'
  | 'element'
  | 'attribute'
  | 'text'
  | 'comment'
  | 'processing-instruction'
  | 'namespace'
  | 'string'
  | 'number'
  | 'boolean';

export interface Item {
  type: ItemType;
  /** The string value. */
  text: string;
  /** The node as XML, with the namespaces in scope declared. */
  xml?: string;
  name?: string;
  /** The name of the node's document. A node that the query constructed has none, and no `path`. */
  document?: string;
  /** An XPath that selects the node in its document. */
  path?: string;
  /** From `BELOW` or `NEAR`: one over the least distance, in edges. */
  score?: number;
  /** The `[start, end]` ranges of `text`, in UTF-16 units, that text predicates found. */
  matches?: [number, number][];
  /** A string, number or boolean result, as that type. */
  value?: string | number | boolean;
  /** It was over `maxBytes`: `text` is cut, and `xml` is at most an element without its content. */
  truncated?: true;
}

export interface QueryResult {
  /** The number of all items, whatever `limit` and `offset` are. */
  count: number;
  items: Item[];
  /** Why an empty result is empty, where that is known. */
  hint?: string;
}

export interface SearchOptions {
  /** The most pages to return. By default, ten. */
  limit?: number;
  offset?: number;
  /** An XPath for each page's content. Pages that have none are left out. */
  root?: string;
  /** An XPath: only the text in these nodes is searched. */
  within?: string;
  /** An XPath for the elements at which sections start. */
  sections?: string;
  /** An XPath for the elements that may be a section's title. */
  titles?: string;
  /** Only pages in this language. On a site, by default the page's own, then the manifest's. */
  language?: string;
  /** A page must have one of the values given for each name. */
  filters?: Record<string, string | readonly string[]>;
  /** Rejects the call with the code `aborted`. */
  signal?: AbortSignal;
}

export interface SearchSection {
  title: string;
  /** The id to link to; empty if there is none. */
  anchor: string;
  url: string;
}

export interface SearchHit {
  /** On a site, absolute. Otherwise the document's name as a relative URL. */
  url: string;
  document: string;
  title: string;
  score: number;
  /** From the best section. `matches` are `[start, end]` ranges of `text`, in UTF-16 units. */
  excerpt: { text: string; matches: [number, number][] };
  /** The best first. */
  sections: SearchSection[];
  meta: Record<string, string>;
}

export interface SearchResult {
  /** The number of all pages found, whatever `limit` and `offset` are. */
  count: number;
  /** What was searched for in place of the words given. */
  corrected?: string;
  results: SearchHit[];
  /** For each name and value, how many pages choosing it would leave. */
  filters: Record<string, Record<string, number>>;
}

export interface IndexInfo {
  formatVersion: number;
  /** The size of the file. */
  bytes: number;
  /** The kind of index of the text in elements: `words`, `fm` or `runs`. */
  textIndex: string;
  /** That of the attributes, comments and instructions. */
  valueIndex: string;
  documents: string[];
  elements: number;
  attributes: number;
  comments: number;
  instructions: number;
  names: number;
  pathClasses: number;
  pooled: boolean;
  sections: { name: string; bytes: number }[];
}

/** An open index. Every failure rejects with an `XsiftError` and leaves the index usable. */
export interface XsiftIndex {
  /** The number of items, without listing them. A string, number or boolean is one item. */
  count(query: string, options?: CountOptions): Promise<number>;
  query(query: string, options?: QueryOptions): Promise<QueryResult>;
  /** Pages ranked by how well they match the words. Any text is a valid search. */
  search(words: string, options?: SearchOptions): Promise<SearchResult>;
  /** The elements and attributes that the query selects, counted by name. */
  names(query: string, options?: NamesOptions): Promise<NameCount[]>;
  /** How the query would be evaluated, in words. */
  explain(query: string, options?: CountOptions): Promise<string>;
  info(): Promise<IndexInfo>;
  /** Gives the memory back. Later calls reject with the code `closed`. */
  close(): Promise<void>;
}

export interface BuildWarning {
  document: string;
  line: number;
  column: number;
  message: string;
}
