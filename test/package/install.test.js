import { existsSync, mkdtempSync, readdirSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { afterAll, beforeAll, expect, test } from 'vitest'
import { cloneInto, succeed } from '../support/clone.js'
import { COMPILERS, typeCheck } from '../support/compilers.js'
import { examplesOf } from '../support/doc-examples.js'
import { tsconfig, writeFiles } from '../support/scratch.js'

const folder = mkdtempSync(join(tmpdir(), 'pathpair-install-'))
const clone = join(folder, 'clone')
afterAll(() => rmSync(folder, { recursive: true }))

beforeAll(() => cloneInto(clone))

const SCRIPT = `
import { createElement as h } from 'react'
import { renderToString } from 'react-dom/server'
import { createMemoryHistory, createRouter, Link, Router } from 'pathpair'
import { createMatcher } from 'pathpair/core'
import { explain, lintRoutes } from 'pathpair/devtools'
import { fromLaminas } from 'pathpair/laminas'
import { TestRouter } from 'pathpair/testing'

const { routes } = fromLaminas({ user: { route: 'user/:id/*' } })
const component = () => h(Link, { to: 'user', params: { id: 2, tab: 'a' } })
const router = createRouter({ routes: { user: { ...routes.user, component } }, history: createMemoryHistory({ initialEntries: ['/user/1'] }) })
await router.ready()
console.error = (...warning) => console.log(...warning)
console.log(renderToString(h(Router, { router })), createMatcher(routes).match('/user/3').params.id, explain(routes, '/user').misses[0].cause, lintRoutes(routes).length)
console.log(renderToString(h(TestRouter, { routes, to: 'user', params: { id: 1 } }, h(Link, { params: { tab: 'b' } }))))
`

// With declarations on, the compiler has to write these types using only the package's exports.
const EXPORTED = `
import * as pathpair from 'pathpair'
import { createMatcher, defineRoutes, dispatch, int, Link, list, regex, required, route } from 'pathpair'
import { explain, lintRoutes } from 'pathpair/devtools'
import { fromLaminas } from 'pathpair/laminas'
import { createElement, memo } from 'react'
export const table = defineRoutes({
  a: route({ path: '/:id/*', pairs: { tag: list(int), key: required() }, loader: ({ params }) => params.id }),
  b: route({ path: regex(/\\/(?<n>x)/, '/%n%'), children: (child) => ({ c: child({ path: 'c' }) }) }),
  c: { path: '/c/:name', component: dispatch(['name'], {}) },
})
export const matcher = createMatcher(table)
export const router = pathpair.createRouter({ routes: table })
export const { navigate, href, state } = router
export const links = { Link, Memo: memo(Link), element: createElement(Link, {}) }
export const results = [matcher.match('/'), router.match('/'), explain(table, '/'), lintRoutes(table), fromLaminas({})] as const
export const signals = [pathpair.redirect('home'), pathpair.notFound()] as const
export const useAll = () => [
  pathpair.useBlocker(true), pathpair.useCurrentUrl(), pathpair.useLocation(), pathpair.useMatches(),
  pathpair.useNavigate(), pathpair.useNavigation(), pathpair.useRouteParams(), pathpair.useUrl(),
  pathpair.useRouter(), pathpair.useOutlet(), pathpair.useModal(), pathpair.useParamState('admin'),
  pathpair.useIsActive('home'), pathpair.useLinkProps({ to: 'home' }),
] as const
export const refusal = pathpair.invalid({ name: 'Give a name.' })
export const saveName = async (form: FormData) =>
  form.has('a') ? pathpair.invalid({ a: 'No.' }) : form.has('b') ? pathpair.invalid({ b: 1 }) : form.has('c') ? pathpair.redirect('home') : { id: 1 }
export const useSaveName = () => pathpair.useAction(saveName)
export const useActions = () => {
  const [save, state] = useSaveName()
  const [remove, { reset }] = pathpair.useAction((id: number) => id, { reload: 'admin', replace: true })
  const blocker = pathpair.useBlocker(true, { except: save })
  return { save, state, ...state, remove, reset, blocker, bare: pathpair.useAction(() => {}), all: pathpair.usePendingActions(), own: pathpair.usePendingActions(saveName) }
}
export const useWrapped = <Input, Result>(work: (input: Input) => Promise<Result>) => pathpair.useAction(work)
export const useAnyWork = <Work extends (input: never) => unknown>(work: Work) => pathpair.useAction(work)[1].pending
export const composed = { Created: pathpair.createLink((_: { href?: string; size: number }) => null), under: pathpair.routeUnder<{ id: number }>() }
export { TestRouter } from 'pathpair/testing'
`

async function useInApp(name, source, react) {
  const app = join(folder, name)
  writeFiles(app, {
    'package.json': '{ "private": true, "type": "module" }',
    'tsconfig.json': tsconfig({ skipLibCheck: false, declaration: true }),
    'exported.ts': EXPORTED,
    'script.js': SCRIPT,
    'routes.js': `export const routes = { a: { path: '/a' } }`,
    'module.config.php': `<?php return ['b' => ['type' => 'Literal', 'options' => ['route' => '/b']]];`,
    ...examplesOf('README.md'),
  })
  await succeed(
    app,
    `npm install "${source}" react@${react} react-dom@${react} @types/react@${react} @types/react-dom@${react}`,
  )
  const types = await Promise.all(Object.keys(COMPILERS).map((version) => typeCheck(version, app)))
  // The parser is optional, so it is not there until the line that the command gives is run.
  const refusal = await succeed(app, 'npx --no pathpair import module.config.php').catch(
    ({ message }) => message,
  )
  await succeed(app, /npm install .*php-parser/.exec(refusal)[0])
  return {
    php: await succeed(app, 'npx --no pathpair routes module.config.php'),
    script: await succeed(app, 'node script.js'),
    command: await succeed(app, 'npx --no pathpair routes'),
    types: types.join(''),
    hasMaps: existsSync(join(app, 'node_modules/pathpair/dist/index.js.map')),
  }
}

const WORKING = {
  php: 'b  /b\n',
  script: '<!--$--><a href="/user/2/tab/a"></a><!--/$--> 3 too-short 0\n<a href="/user/1/tab/b"></a>\n',
  command: 'a  /a\n',
  types: '',
  hasMaps: true,
}

test('npm pack builds by itself, and the package works on React 18', { timeout: 600_000 }, async () => {
  await succeed(clone, 'npm pack')
  const tarball = readdirSync(clone).find((name) => name.endsWith('.tgz'))
  expect(await useInApp('from-pack', join(clone, tarball), 18)).toEqual(WORKING)
})

test('the package installs from a git URL, and works on React 19', { timeout: 600_000 }, async () => {
  expect(await useInApp('from-git', `git+${pathToFileURL(clone)}`, 19)).toEqual(WORKING)
})
