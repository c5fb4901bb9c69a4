// The pages that the build writes as files: all that a stranger can reach by links.
import { PAGE_SIZE } from './api.js'
import { orders, products, TAGS, type Product } from './data.js'

const LANGUAGES = [
  { prefix: '', list: 'products', categories: 'categories', report: 'report', forecast: 'forecast' },
  { prefix: '/de', list: 'produkte', categories: 'kategorien', report: 'bericht', forecast: 'prognose' },
]

/** The filters that some link sets. Others take a click on a checkbox, and so take scripts. */
const FILTERS: [pairs: string, keeps: (product: Product) => boolean][] = [
  ['', () => true],
  ['/inStock/true', ({ stock }) => stock > 0],
  ['/tag/steel/tag/brass', ({ tag }) => tag === 'steel' || tag === 'brass'],
  ...TAGS.map((name): (typeof FILTERS)[number] => [`/tag/${name}`, ({ tag }) => tag === name]),
]

const lists = FILTERS.flatMap(([filter, keeps]) => {
  const length = Math.ceil(products.filter(keeps).length / PAGE_SIZE)
  const pages = Array.from({ length }, (_, index) => (index ? `/page/${index + 1}` : ''))
  return ['', '/sort/price', '/sort/stock'].flatMap((sort) => pages.map((page) => filter + sort + page))
})
const items = products.flatMap(({ id }) => [`/${id}`, `/${id}/edit`])
const trails = new Set(
  products.flatMap(({ trail }) => trail.map((_, depth) => `/${trail.slice(0, depth + 1).join('/')}`)),
)
const admin = [
  '',
  '/index/index/id/1234/foo/bar',
  '/order',
  ...orders.map(({ id }) => `/order/show/id/${id}`),
]

export const PUBLIC_URLS = LANGUAGES.flatMap(({ prefix, list, categories, report, forecast }) => {
  const below = (word: string, rests: string[]): string[] => rests.map((rest) => `${prefix}/${word}${rest}`)
  return [
    prefix || '/',
    `${prefix}/login`,
    `${prefix}/${report}`,
    ...below(list, [...lists, ...items]),
    ...below(categories, ['', ...trails]),
    ...below(forecast, ['', '/week', '/quarter']),
    ...below('admin', admin),
  ]
})
