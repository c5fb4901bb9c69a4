import { escapeText } from './tags.js'

/** The most URLs that the protocol allows in one file. */
const MAX_URLS = 50_000

function listOf(list: string, item: string, urls: readonly string[]): string {
  return [
    '<?xml version="1.0" encoding="UTF-8"?>',
    `<${list} xmlns="http://www.sitemaps.org/schemas/sitemap/0.9">`,
    ...urls.map((url) => `  <${item}><loc>${escapeText(url)}</loc></${item}>`),
    `</${list}>\n`,
  ].join('\n')
}

/** The text of `sitemap.xml`, and of the parts that a long one points to, by name. `folder` is the URL that they are under. */
export function sitemapFiles(urls: readonly string[], folder: URL): [name: string, text: string][] {
  if (urls.length <= MAX_URLS) return [['sitemap.xml', listOf('urlset', 'url', urls)]]
  const parts = Array.from({ length: Math.ceil(urls.length / MAX_URLS) }, (_, index): [string, string] => [
    `sitemap-${index + 1}.xml`,
    listOf('urlset', 'url', urls.slice(index * MAX_URLS, (index + 1) * MAX_URLS)),
  ])
  const locations = parts.map(([name]) => new URL(name, folder).href)
  return [['sitemap.xml', listOf('sitemapindex', 'sitemap', locations)], ...parts]
}
