import { SourceMap } from 'node:module'
import { BASIC_EXPORTS, bundle, gzippedSize } from '../support/bundle.js'
import { printTable } from './measure.js'

const ENTRIES = {
  'pathpair, basic': `export { ${BASIC_EXPORTS} } from '../../dist/index.js'`,
  'pathpair, whole entry': `export * from '../../dist/index.js'`,
  'pathpair, `createMatcher` alone': `export { createMatcher } from '../../dist/core/index.js'`,
  TanStack: `export { createRouter, createRootRoute, createRoute, RouterProvider, Link, Outlet, useParams, useNavigate } from '@tanstack/react-router'`,
  'React Router': `export { createBrowserRouter, RouterProvider, NavLink, Outlet, useParams, useNavigate, generatePath } from 'react-router'`,
  chicane: `export { createRouter, Link } from '@swan-io/chicane'`,
  wouter: `export { Router, Switch, Route, Link, useParams, useLocation } from 'wouter'`,
}

/** Where the bytes of the basic import go. A file belongs to the first part that names it. */
const PARTS = {
  '`history`': /node_modules/,
  'compiling and checking the table': /core\/(compile-route|pattern|rule|table|route-index)/,
  'building hrefs': /core\/(href|write|draft|format-value|rivals|nearest-name)/,
  matching: /core\//,
  'scroll, focus and title': /navigation\/(scroll|focus|page-effects)/,
  'guards, loaders, redirects and pending views': /navigation\/(stages|run|drive|preload|signals)/,
  'the store, address bar and link states': /navigation\//,
  'components and hooks': /./,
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
}
