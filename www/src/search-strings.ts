// What <xsift-search> says. The attribute `text-NAME` replaces the string NAME.

const ENGLISH = {
  search: 'Search',
  close: 'Close',
  loading: 'Searching…',
  results: '{} results',
  'results-one': '{} result',
  none: 'No results',
  corrected: 'Showing results for {}',
  more: 'More results',
  error: 'Search failed.',
  retry: 'Try again',
};

export type StringName = keyof typeof ENGLISH;

export const STRING_ATTRIBUTES: string[] = Object.keys(ENGLISH).map((name) => `text-${name}`);

export function text(host: Element, name: StringName): string {
  return host.getAttribute(`text-${name}`) ?? ENGLISH[name];
}

/** The count, in the plural form of the language around the element. */
export function countText(host: Element, count: number): string {
  if (count === 0) return text(host, 'none');
  let [form, figure] = ['other', `${count}`];
  try {
    const language = host.closest('[lang]')?.getAttribute('lang') || 'en';
    form = new Intl.PluralRules(language).select(count);
    figure = count.toLocaleString(language);
  } catch {
    // Pages do carry malformed tags, such as `en_US`.
    if (count === 1) form = 'one';
  }
  const pattern =
    host.getAttribute(`text-results-${form}`) ??
    host.getAttribute('text-results') ??
    text(host, count === 1 ? 'results-one' : 'results');
  return pattern.replace('{}', figure);
}
