import { SourceMap } from 'node:module'
import { BASIC_EXPORTS, bundle, gzippedSize, OPTIONAL_EXPORTS } from '../support/bundle.js'
import { printTable } from './measure.js'

const README_EXPORTS = 'defineRoutes, int, Link, Router, useRouteParams'

const ENTRIES = {
  'pathpair, basic': `export { ${BASIC_EXPORTS} } from '../../dist/index.js'`,
  "pathpair, the README's app": `export { ${README_EXPORTS} } from '../../dist/index.js'`,
  'pathpair, whole entry': `export * from '../../dist/index.js'`,
  'pathpair, `createMatcher` alone': `export { createMatcher } from '../../dist/core/index.js'`,
  'TanStack, basic': `export { createRouter, createRootRoute, createRoute, RouterProvider, Link, Outlet, useParams, useNavigate } from '@tanstack/react-router'`,
  "TanStack, the README's app": `export { createRouter, createRootRoute, createRoute, RouterProvider, Link, useParams } from '@tanstack/react-router'`,
  'TanStack, whole entry': `export * from '@tanstack/react-router'`,
  'React Router, basic': `export { createBrowserRouter, RouterProvider, NavLink, Outlet, useParams, useNavigate, generatePath } from 'react-router'`,
  'React Router, whole entry': `export * from 'react-router'`,
  chicane: `export { createRouter, Link } from '@swan-io/chicane'`,
  wouter: `export { Router, Switch, Route, Link, useParams, useLocation } from 'wouter'`,
}

/** Where the bytes of the basic import go. A file belongs to the first part that names it. */
const PARTS = {
  '`history`': /node_modules/,
  schemas: /core\/(table\/schema|json)/,
  'the identity of values and defaults': /core\/(identity|table\/defaults)/,
  'the checks that production keeps': /core\/(mistakes|messages)/,
  'compiling and checking the table': /core\/table/,
  'sharing a proof among hrefs of one shape': /core\/href\/([\w-]*plan|vocabulary|proven)/,
  'writing and proving hrefs': /core\/href/,
  matching: /core\//,
  'transitions and view transitions':
    /react\/\w+\/(transitions|page-scope)|navigation\/document\/(motion|view-transition)/,
  'scroll, focus and title': /navigation\/document/,
  'the address bar, and other scripts that write it': /navigation\/address/,
  'loaders, lazy modules and the cache': /navigation\/data/,
  links: /navigation\/links|react\/links/,
  'navigating, reloading and preloading': /navigation\//,
  'the other components and hooks': /./,
}

/** How much smaller the gzipped bundle is without each part. */
function sizeByPart({ code, map, gzipped }) {
  const sources = new SourceMap(JSON.parse(map.toString()))
  const chars = code.split('\n').flatMap((line, row) =>
    line.split('').map((char, column) => {
      const file = sources.findEntry(row, column).originalSource ?? 'none'
      return { char, part: Object.keys(PARTS).find((name) => PARTS[name].test(file)) }
    }),
  )
  const without = (name) => chars.map(({ char, part }) => (part === name ? '' : char)).join('')
  return Object.keys(PARTS).map((name) => [name, (gzipped - gzippedSize(without(name))) / 1000])
}

export default async function run() {
  const rows = []
  for (const [name, source] of Object.entries(ENTRIES))
    rows.push([name, (await bundle(source, { root: import.meta.dirname })).gzipped / 1000])
  printTable('Size', ['import', 'minified and gzipped (kB)'], rows)
  const basic = await bundle(ENTRIES['pathpair, basic'], { root: import.meta.dirname })
  printTable('The basic import, by part', ['part', 'saved without it (kB)'], sizeByPart(basic))

  const added = []
  for (const name of Object.keys(OPTIONAL_EXPORTS)) {
    const source = `export { ${BASIC_EXPORTS}, ${name} } from '../../dist/index.js'`
    const { gzipped } = await bundle(source, { root: import.meta.dirname })
    added.push([`\`${name}\``, (gzipped - basic.gzipped) / 1000])
  }
  printTable('Beyond the basic import', ['export', 'adds (kB)'], added)
}
