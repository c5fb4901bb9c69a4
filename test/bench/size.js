import { BASIC_EXPORTS, bundle } from '../support/bundle.js'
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

export default async function run() {
  const rows = []
  for (const [name, source] of Object.entries(ENTRIES))
    rows.push([name, (await bundle(source, { root: import.meta.dirname })).gzipped / 1000])
  printTable('Size', ['import', 'minified and gzipped (kB)'], rows)
}
