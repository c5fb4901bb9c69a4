import { type } from 'arktype'
import { int, text } from 'pathpair/core'
import { lintRoutes } from 'pathpair/devtools'
import { createElement, forwardRef, lazy, memo } from 'react'
import * as v from 'valibot'
import { describe, expect, test } from 'vitest'
import { z } from 'zod'

const Page = () => null
const said = (routes, options) =>
  lintRoutes(routes, options).map(({ route, kind, message, mend }) => `${route} ${kind}: ${message}. ${mend}`)
const only = (kind, part) => [
  expect.toSatisfy((line) => line.startsWith(`a ${kind}:`) && line.includes(part)),
]

describe('options', () => {
  test.for([
    ['gaurd', 'Rename it to `guard`'],
    ['Guard', 'Rename it to `guard`'],
    ['authGuard', 'Rename it to `guard`'],
    ['laoder', 'Rename it to `loader`'],
    ['constraint', 'Rename it to `constraints`'],
    ['may_terminate', 'Rename it to `mayTerminate`'],
    ['notFound', 'Rename it to `notFoundComponent`'],
    ['redirectTo', 'Rename it to `redirect`'],
    ['beforeLoad', 'option of TanStack Router. Rename it to `guard`'],
    ['beforeload', '`guard`'],
    ['validateSearch', '`query`'],
    ['beforeEnter', 'option of vue-router. Use `guard`'],
    ['components', 'option of vue-router'],
    ['element', 'option of React Router. Use `component`'],
    ['middleware', '`guard`'],
    ['icon', 'move it into `meta`'],
    ['requiresAuth', 'use `guard`'],
    ['constructor', 'move it into `meta`'],
  ])('the unknown option %s: %s', ([key, mend]) => {
    expect(said({ a: { path: '/a', [key]: Page } })).toEqual(only('unknown-option', mend))
  })

  test('a child that is outside `children` is told where to go', () => {
    expect(said({ a: { path: '/a', index: { component: Page } } })).toEqual(
      only('unknown-option', '`children`'),
    )
  })

  test.for([
    [{ preload: true }, '`preload` cannot be true'],
    [{ staleTime: '5s' }, 'milliseconds'],
    [{ staleTime: -1 }, 'milliseconds'],
    [{ staleTime: NaN }, 'NaN'],
    [{ remountOn: 'id' }, 'list of param names'],
    [{ remountOn: ['ib'] }, 'Rename it to `id`'],
    [{ inherit: ['lang'] }, '`inherit` names `lang`'],
    [{ guard: [Page] }, 'one function'],
    [{ component: createElement(Page) }, 'cannot be an element'],
    [{ errorComponent: 'Failed' }, 'the component itself'],
    [{ lazy: lazy(Page) }, 'goes in `component`'],
    [{ lazy: Promise.resolve() }, 'cannot be a promise'],
    [{ sameAs: 'b' }, '"b"'],
    [{ sameAs: ['a', 'c'] }, '"c"'],
    [{ trailingSlash: true }, "'always'"],
    [{ scheme: 'https://' }, 'bare scheme'],
    [{ pairs: { page: int } }, 'no wildcard'],
    [{ external: 'yes' }, 'a function of the params'],
    [{ loader: Page, loaderKey: 'location' }, 'Remove it: a loader runs again'],
  ])('a value that cannot work (%#)', ([options, part]) => {
    expect(said({ a: { path: '/a/:id', ...options } })).toContainEqual(only('bad-option', part)[0])
  })

  test.for([
    {
      staleTime: 0,
      preload: false,
      remountOn: ['id'],
      trailingSlash: 'always',
      plusAsSpace: true,
      meta: { any: 1 },
    },
    { staleTime: Infinity, guard: undefined, loader: null, scheme: 'HTTPS' },
    {
      component: memo(Page),
      errorComponent: forwardRef(Page),
      pendingComponent: lazy(Page),
      notFoundComponent: false,
    },
    { query: { q: text }, defaults: { fixed: 1 }, remountOn: ['q', 'fixed'] },
    { pairs: { page: int }, inherit: ['page'], children: { all: { path: '/*', unknownPairs: 'reject' } } },
    { path: '/a/*', remountOn: ['anyPair'] },
  ])('sound options raise nothing (%#)', (options) => {
    expect(said({ a: { path: '/a/:id', ...options } })).toEqual([])
  })
})

describe.for([
  [
    'zod',
    z.object({ id: z.number() }),
    z.object({
      q: z.string().default(''),
      tags: z.array(z.string()).default([]),
      n: z.number().nullable().default(null),
    }),
  ],
  ['valibot', v.object({ id: v.number() }), v.object({ q: v.optional(v.string(), '') })],
  ['arktype', type({ id: 'number' }), type({ q: 'string = ""' })],
])('an object schema of %s', ([, keys, query]) => {
  test('raises nothing where its keys have a place, empty defaults included', () => {
    expect(
      said({ a: { path: '/a/:id', constraints: keys, query }, b: { path: '/b/*', pairs: keys } }),
    ).toEqual([])
  })

  test('is checked by its keys', () => {
    expect(said({ a: { path: '/a/:ib', constraints: keys } })).toEqual(only('unknown-constraint', '`id`'))
    expect(said({ a: { path: '/a', pairs: keys } })).toEqual(only('bad-option', 'no wildcard'))
  })
})

describe('patterns', () => {
  test.for([
    ['/posts/$postId', 'Write `:postId`'],
    ['$id/edit', 'Write `:id`'],
    ['/files/$', 'Write `*rest`'],
    ['/post-{$id}.txt', 'Write `:id`'],
    ['/posts/{-$tag}', 'Write `[/:tag]`'],
    ['/($lang)/about', 'Write `[/:lang]`'],
    ['/users/{id}', 'Write `:id`'],
    ['/users/{id?}', 'Write `[/:id]`'],
    ['/users/{id:\\d+}', '`constraints`'],
    ['/files/{*path}', 'Write `*path`'],
    ['/users{/:id}', 'Write `[/:id]`'],
    ['/:file{.:ext}', 'Write `[.:ext]`'],
    ['/users(/:id)', 'Write `[/:id]`'],
    ['/users/[id]', 'Write `:id`'],
    ['/users/[user-id]', 'Write `:"user-id"`'],
    ['/users/{user-id}', 'Write `:"user-id"`'],
    ['/post-[id].json', 'Write `:id`'],
    ['/[page=integer]', '`constraints`'],
    ['/@$user', 'Write `:user`'],
    ['/docs/[...slug]', 'Write `*slug`'],
    ['/docs/[[...slug]]', 'Write `[/*slug]`'],
    ['/[[lang]]/about', 'Write `[/:lang]`'],
    ['/(auth)/login', 'no `path`'],
    ['/users/:id(\\d+)', '`:id(\\d+)` in its path'],
    ['/users/:id([0-9]+)', '`constraints`'],
    ['/:lang(en|de)', '`constraints`'],
    ['/users/:id<\\d+>', '`constraints`'],
    ['/users/:id{[0-9]+}', '`constraints`'],
    ['/files/:path+', 'Write `*path`'],
    ['/files/:path*', 'Write `[/*path]`'],
    ['/users/<int:id>', 'Write `:id`'],
  ])('%s: %s', ([path, mend]) => {
    expect(said({ a: { path } })).toEqual(only('foreign-syntax', mend))
  })

  test('each foreign param of a path is named', () => {
    expect(said({ a: { path: '/$org/$repo/[tab]/[sub]' } }).map((line) => /`(.*?)`/.exec(line)[1])).toEqual([
      '$org',
      '$repo',
      '[tab]',
      '[sub]',
    ])
  })

  test.for([
    '/files/*path',
    '/list[/all]',
    '/page[s]',
    '/[index].html',
    '/feed[.xml]',
    '/x/[:id]',
    '/odata/\\$metadata',
    '/price/US$',
    '/:a{-.}-:b',
    '/:a{x}x:b',
    '/:a+:b',
    '/c++',
    '/Products(:id)',
    '/wiki/:title(film)',
    '/:"$id"',
    '/\\{id\\}/\\[id\\]',
    '/user/:id/*',
  ])('%s is ours', (path) => {
    expect(said({ a: { path } })).toEqual([])
  })

  test('pairs may follow a param directly', () => {
    expect(said({ a: { path: '/item/:id*', delimiters: { pair: ';' } } })).toEqual([])
  })

  test('beside translations, only a key that looks like a param needs one', () => {
    const options = { translations: { de: { about: 'ueber' } } }
    expect(said({ a: { path: '/{about}/{blog}' } }, options)).toEqual([])
    expect(said({ a: { path: '/{about}/{userId}' } }, options)).toEqual(only('foreign-syntax', '`:userId`'))
  })
})
