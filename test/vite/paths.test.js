import { expect, test } from 'vitest'
import { findBaseFault } from '../../src/vite/base.ts'
import { toTargets } from '../../src/vite/prerender/paths.ts'

const AT_ROOT = { served: '/', basename: '/', taken: ['404.html', 'help/index.html'], ignoresCase: false }
const filesFor = (urls, layout) => toTargets(urls, { ...AT_ROOT, ...layout }).map(({ file }) => file)

test.for([
  ['/', 'index.html'],
  ['/a/b/', 'a/b/index.html'],
  ['/caf%C3%A9', 'café/index.html'],
  ['/a%2520b', 'a%20b/index.html'],
  ['/100%', '100%/index.html'],
  ['/a+b%3Fc', 'a+b?c/index.html'],
  ['/..a/b../.c', '..a/b../.c/index.html'],
])('%s is written to %s', ([url, file]) => {
  expect(filesFor([url])).toEqual([file])
})

test.for([
  '/..',
  '/a/../b',
  '/%2e%2E/a',
  '/a/..%2F..%2Fb',
  '/a%5C..',
  '/a\\b',
  '/./a',
  '/a%00',
  '/.\t./a',
  'a',
  '//a/b',
  'https://example.com/',
  '/a?b',
  '/a#b',
  7,
  undefined,
])('%j is refused', (url) => expect(() => filesFor([url])).toThrow('Cannot prerender'))

test.for([
  [['/a', '/a/']],
  [['/a/b', '/a%2Fb']],
  [['/a', '/%61']],
  [['/help']],
  [['/404.html']],
  [['/index.html', '/']],
])('%j would take the place of another file', ([urls]) =>
  expect(() => filesFor(urls)).toThrow(/Leave (one|it) out/),
)

test('a URL that is given twice is one page, and letter case counts where the file system says so', () => {
  expect(filesFor(['/é', '/%C3%A9', '/a', '/A'])).toEqual(['é/index.html', 'a/index.html', 'A/index.html'])
  expect(() => filesFor(['/a', '/A'], { ignoresCase: true })).toThrow('Leave one out')
})

test('files lie below the base, and a URL may leave out the basename', () => {
  expect(filesFor(['/shop/en/a', '/b', '/'], { served: '/shop/', basename: '/shop/en' })).toEqual([
    'en/a/index.html',
    'en/b/index.html',
    'en/index.html',
  ])
  expect(() => filesFor(['/shopping'], { served: '/shop/' })).toThrow('outside the output folder')
})

test.for([
  ['./', undefined, ['/a/b'], 'base is relative'],
  ['/shop/', undefined, ['/', '/a'], 'no basename'],
  ['/shop/', '/shop/', ['/shop'], 'none'],
  ['/shop/', undefined, ['/shop/a'], 'none'],
  ['/', '/.well-known', ['/.well-known'], 'none'],
  ['https://example.com/a/', undefined, ['/'], 'none'],
])(
  'the base %s with the basename %s and the URLs %j has the finding: %s',
  ([base, basename, urls, words]) => {
    expect(findBaseFault(base, basename, urls)[0] ?? 'none').toContain(words)
  },
)
