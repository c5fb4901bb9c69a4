/** Sections of five routes, nested three deep. Each entry has its parent's index within the section. */
const SECTION = [
  { key: 'section', path: (n) => `/module${n}`, params: [] },
  { key: 'item', parent: 0, path: () => '/:id', params: ['id'] },
  { key: 'edit', parent: 1, path: () => '/edit', params: ['id'] },
  { key: 'note', parent: 1, path: () => '/notes/:note', params: ['id', 'note'] },
  { key: 'tag', parent: 0, path: () => '/tags/:tag', params: ['tag'] },
]

const chainOf = (route) => (route.parent === undefined ? [route] : [...chainOf(SECTION[route.parent]), route])
const childrenOf = (route) => SECTION.filter((each) => SECTION[each.parent] === route)
const sections = (count) => Array.from({ length: count / SECTION.length }, (_, n) => n)

/** A link to every route, and one wrong link that the compiler must refuse. */
function links(count, targetOf) {
  const link = (n, route, names) =>
    `<Link to="${targetOf(n, route)}" ${names.length ? `params={{ ${names.map((name) => `${name}: 'x'`)} }}` : ''} />`
  const components = sections(count).map(
    (n) =>
      `export const Menu${n} = () => <>${SECTION.map((route) => link(n, route, route.params)).join('')}</>`,
  )
  return `${components.join('\n')}\n// @ts-expect-error a param is missing\nexport const wrong = ${link(0, SECTION[3], ['id'])}\n`
}

/** A menu of one route from each section, as data. */
function menu(count, targetOf) {
  const item = (n, route = SECTION[n % SECTION.length]) =>
    `{ to: '${targetOf(n, route)}'${route.params.length ? `, params: { ${route.params.map((name) => `${name}: 'x'`)} }` : ''} }`
  return `[\n${sections(count)
    .map((n) => item(n))
    .join(',\n')}\n]`
}

/** The source of a pathpair app with `count` routes and as many links. `composed` adds a menu and a wrapper. */
export function pathpairApp(count, { composed } = {}) {
  const keyOf = (n, route) => (route.parent === undefined ? `section${n}` : route.key)
  const define = (n, route) => {
    const children = childrenOf(route).map((child) => define(n, child))
    return `${keyOf(n, route)}: { path: '${route.path(n)}', component: Page${children.length ? `, children: { ${children} }` : ''} }`
  }
  const nameOf = (n, route) =>
    chainOf(route)
      .map((each) => keyOf(n, each))
      .join('/')
  const composition = `import type { LinkProps, LinkTarget, RouteName } from 'pathpair'
const menu: LinkTarget[] = ${menu(count, nameOf)}
export const Sidebar = () => menu.map((target, index) => <Link key={index} {...target} />)
function NavLink<Name extends RouteName>({ label, ...rest }: LinkProps<Name> & { label: string }) {
  return <Link {...rest}>{label}</Link>
}
export const wrapped = <NavLink label="A" to="${nameOf(0, SECTION[1])}" params={{ id: 'x' }} />
// @ts-expect-error a param is missing
export const wrongWrapped = <NavLink label="A" to="${nameOf(0, SECTION[1])}" />
`
  return `import { defineRoutes, Link } from 'pathpair'
const Page = () => null
const routes = defineRoutes({\n${sections(count)
    .map((n) => define(n, SECTION[0]))
    .join(',\n')}\n})
declare module 'pathpair' { interface Register { routes: typeof routes } }
${links(count, nameOf)}${composed ? composition : ''}`
}

/** The same app for TanStack Router, with its routes in code. */
export function tanStackApp(count, { composed } = {}) {
  const pathOf = (n, route) => route.path(n).replace(':', '$')
  const declare = (n, route) =>
    `const ${route.key}${n} = createRoute({ getParentRoute: () => ${route.parent === undefined ? 'root' : SECTION[route.parent].key + n}, path: '${pathOf(n, route)}', component: Page })`
  const tree = (n, route) =>
    route.key +
    n +
    (childrenOf(route).length ? `.addChildren([${childrenOf(route).map((child) => tree(n, child))}])` : '')
  const fullPathOf = (n, route) =>
    chainOf(route)
      .map((each) => pathOf(n, each))
      .join('')
  // A menu and a wrapper as its manual has them: `linkOptions` and `createLink`.
  const composition = `import { createLink, linkOptions } from '@tanstack/react-router'
const menu = linkOptions(${menu(count, fullPathOf)})
export const Sidebar = () => menu.map((target, index) => <Link key={index} {...target} />)
const NavLink = createLink(({ label, ...rest }: import('react').ComponentProps<'a'> & { label: string }) => <a {...rest}>{label}</a>)
export const wrapped = <NavLink label="A" to="${fullPathOf(0, SECTION[1])}" params={{ id: 'x' }} />
// @ts-expect-error a param is missing
export const wrongWrapped = <NavLink label="A" to="${fullPathOf(0, SECTION[1])}" />
`
  return `import { createRootRoute, createRoute, createRouter, Link } from '@tanstack/react-router'
const Page = () => null
const root = createRootRoute()
${sections(count)
  .flatMap((n) => SECTION.map((route) => declare(n, route)))
  .join('\n')}
const router = createRouter({ routeTree: root.addChildren([${sections(count).map((n) => tree(n, SECTION[0]))}]) })
declare module '@tanstack/react-router' { interface Register { router: typeof router } }
${links(count, fullPathOf)}${composed ? composition : ''}`
}
