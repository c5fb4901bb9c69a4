import { escapeText } from '../tags.js'

/** The most that the protocol allows in one file. The bytes leave room for the lines around the list. */
const MAX_URLS = 50_000
const MAX_BYTES = 50_000_000 - 1000

const lineOf = (item: string, url: string): string => `  <${item}><loc>${escapeText(url)}</loc></${item}>`

function listOf(list: string, item: string, urls: readonly string[]): string {
  return [
    '<?xml version="1.0" encoding="UTF-8"?>',
    `<${list} xmlns="http://www.sitemaps.org/schemas/sitemap/0.9">`,
    ...urls.map((url) => lineOf(item, url)),
    `</${list}>\n`,
  ].join('\n')
}

function split(urls: readonly string[]): string[][] {
  const parts: string[][] = [[]]
  let bytes = 0
  for (const url of urls) {
    const size = Buffer.byteLength(lineOf('url', url)) + 1
    if (parts.at(-1)!.length === MAX_URLS || bytes + size > MAX_BYTES) {
      parts.push([])
      bytes = 0
    }
    parts.at(-1)!.push(url)
    bytes += size
  }
  return parts
}

/** The text of `sitemap.xml`, and of the parts that a long one points to, by name. `folder` is the URL that they are under. */
export function sitemapFiles(urls: readonly string[], folder: URL): [name: string, text: string][] {
  const texts = split(urls).map((part) => listOf('urlset', 'url', part))
  if (texts.length === 1) return [['sitemap.xml', texts[0]!]]
  const parts = texts.map((text, index): [string, string] => [`sitemap-${index + 1}.xml`, text])
  const locations = parts.map(([name]) => new URL(name, folder).href)
  return [['sitemap.xml', listOf('sitemapindex', 'sitemap', locations)], ...parts]
}
