import { join } from 'node:path'
import ts from 'typescript-5'
import { afterAll, describe, expect, test } from 'vitest'
import { createScratch, tsconfig } from '../support/scratch.js'

const APP = `import { createLink, defineRoutes, Link, useIsActive, useLinkProps, useNavigate, useRouteParams, useUrl, type LoaderArgsOf, type RouteParams } from 'pathpair'
const routes = defineRoutes({ home: { path: '/' }, user: { path: '/user/:id', children: { post: { path: ':slug' } } } })
declare module 'pathpair' { interface Register { routes: typeof routes } }
const Own = createLink((props: { href?: string }) => null);
`

const { folder, remove } = createScratch()
afterAll(remove)

const file = join(folder, 'app.tsx')
const { options } = ts.parseJsonConfigFileContent(JSON.parse(tsconfig()), ts.sys, folder)
const page = join(folder, 'page.tsx')
const sources = { [file]: '', [page]: '' }
const read = (name) => sources[name] ?? ts.sys.readFile(name)
const service = ts.createLanguageService({
  ...ts.sys,
  useCaseSensitiveFileNames: () => ts.sys.useCaseSensitiveFileNames,
  fileExists: (name) => read(name) !== undefined,
  getCompilationSettings: () => options,
  getDefaultLibFileName: ts.getDefaultLibFilePath,
  getScriptFileNames: () => [file, page],
  getScriptVersion: (name) => sources[name] ?? '',
  getScriptSnapshot: (name) => ts.ScriptSnapshot.fromString(read(name)),
})

/** What an editor offers at the `|` in `code`. */
function offered(code) {
  sources[file] = APP + code.replace('|', '')
  const completions = service.getCompletionsAtPosition(file, APP.length + code.indexOf('|'))
  return completions?.entries.map(({ name }) => name).toSorted()
}

test.for([
  '<Link to="|" />',
  '<Link to="us|" />',
  '<Link to="user|" />',
  '<Link to="user|" params={{ id: 1 }} />',
  '<Link from="|" />',
  '<Own to="|" />',
  'useLinkProps({ to: "|" })',
  'useIsActive("|")',
  'useUrl()("|")',
  'useNavigate()("|")',
  'useRouteParams("|")',
  'let params: RouteParams<"|">',
  'let args: LoaderArgsOf<"|">',
])('an editor offers every route name at %s', (code) => {
  expect(offered(code)).toEqual(['home', 'user', 'user/post'])
})

test.for([
  '<Link to="user/post" params={{ | }} />',
  '<Own to="user/post" params={{ | }} />',
  'useUrl()("user/post", { | })',
])("an editor offers the route's params at %s", (code) => {
  expect(offered(code)).toEqual(['id', 'slug'])
})

test('an editor offers the props of a link and of an anchor', () => {
  expect(offered('<Link to="user" | />')).toEqual(expect.arrayContaining(['params', 'preload', 'className']))
})

const SHOP = `import { defineRoutes, int, list, oneOf, route, text, useRouteParams, type RouteParams } from 'pathpair'
const routes = defineRoutes({
  customers: {
    path: '/customers/*',
    pairs: { sort: oneOf('name', 'city'), page: int },
    query: { q: text, tags: list(text) },
    defaults: { sort: 'name', page: 1 },
  },
  old: { path: '/old[/:id][/:page][/:draft][/:size]', constraints: { size: int }, defaults: { id: 0, page: 1, draft: false, size: 'all' } },
})
declare module 'pathpair' { interface Register { routes: typeof routes } }
`

/** What an editor shows for the name at the `^` in `code`. */
function hover(code) {
  sources[file] = SHOP + code.replace('^', '')
  service.getSemanticDiagnostics(file)
  const { displayParts } = service.getQuickInfoAtPosition(file, SHOP.length + code.indexOf('^'))
  return ts
    .displayPartsToString(displayParts)
    .replace(/\s+/g, ' ')
    .replace(/^.*?: |readonly /g, '')
}

test.for([
  ["const { ^sort } = useRouteParams('customers')", '"name" | "city"'],
  [
    "const ^params = useRouteParams('customers')",
    '{ page: number; sort: "name" | "city"; q?: string | undefined; tags?: string[] | undefined; } & { [pair: string]: string | undefined; }',
  ],
  [
    "let ^params: RouteParams<'old'>",
    '{ id: string | 0; page: string; draft: string | false; size: number | "all"; }',
  ],
  [
    "route({ path: '/[:by]', constraints: { by: oneOf('a', 'b') }, defaults: { by: 'a' }, loader: ({ ^params }) => 1 })",
    '{ by: "a" | "b"; }',
  ],
])('a hover reads as its author would write the type: %s', ([code, shown]) => {
  // The order of members depends on what the compiler has seen before.
  expect(hover(code).split(' ').sort()).toEqual(shown.split(' ').sort())
})

/** The errors that an editor shows in a table and in the page that has this `loader`. The table is opened first. */
function errorsWith(loader) {
  sources[file] = `import { defineRoutes, int } from 'pathpair'
    import { loader, User } from './page'
    const routes = defineRoutes({ user: { path: '/user/:id', constraints: { id: int }, loader, component: User } })
    declare module 'pathpair' { interface Register { routes: typeof routes } }`
  sources[page] =
    `import { Link, redirect, useLoaderData, useRouteParams, type LoadArgs, type LoaderArgsOf, type RouteParams } from 'pathpair'
    export const loader = ${loader}
    export const User = () => <Link to="user" params={{ id: useRouteParams('user').id + 1 }}>{useLoaderData('user').name}</Link>`
  const [inTable, inPage] = [file, page].map((name) =>
    service.getSemanticDiagnostics(name).map(({ file: text, start, messageText }) => ({
      line: text.getLineAndCharacterOfPosition(start).line + 1,
      text: ts.flattenDiagnosticMessageText(messageText, ' '),
    })),
  )
  return { inTable, inPage }
}

describe.for(["LoadArgs<RouteParams<'user'>>", "LoaderArgsOf<'user'>"])(
  'an arrow function with %s',
  (type) => {
    test('has no errors, and types the data of its page', () => {
      const loader = `async ({ params }: ${type}) => (params.id ? { name: params.id } : redirect('user', { id: 1 }))`
      expect(errorsWith(loader)).toEqual({ inTable: [], inPage: [] })
      const { displayParts } = service.getQuickInfoAtPosition(page, sources[page].lastIndexOf('name'))
      expect(ts.displayPartsToString(displayParts)).toBe('(property) name: number')
    })

    test('gets one error, at its line, for a misspelt name', () => {
      expect(
        errorsWith(`async ({ params }: ${type.replace('user', 'usr')}) => ({ name: params.id })`),
      ).toEqual({
        inTable: [],
        inPage: [{ line: 2, text: expect.stringContaining('No route is named usr') }],
      })
    })

    test.for([
      `async ({ params: { id } }: ${type}) => ({ name: id })`,
      `(async ({ params }) => ({ name: params.id })) satisfies (args: ${type}) => unknown`,
    ])(
      'is told what to write if it reads a param too early, and no use of the table is blamed: %s',
      (loader) => {
        const { inTable, inPage } = errorsWith(loader)
        // TypeScript itself reports each declaration in the circle.
        expect(new Set(inTable.map(({ line }) => line))).toEqual(new Set([3, 4]))
        expect(inPage).toEqual([
          { line: 2, text: expect.stringContaining("'loader' implicitly has type 'any'") },
          { line: 2, text: expect.stringMatching(/Write `export async function loader.* depends on itself/) },
        ])
      },
    )
  },
)
