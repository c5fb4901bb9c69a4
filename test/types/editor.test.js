import { join } from 'node:path'
import ts from 'typescript-5'
import { afterAll, expect, test } from 'vitest'
import { createScratch, tsconfig } from '../support/scratch.js'

const APP = `import { createLink, defineRoutes, Link, useIsActive, useLinkProps, useNavigate, useRouteParams, useUrl } from 'pathpair'
const routes = defineRoutes({ home: { path: '/' }, user: { path: '/user/:id', children: { post: { path: ':slug' } } } })
declare module 'pathpair' { interface Register { routes: typeof routes } }
const Own = createLink((props: { href?: string }) => null);
`

const { folder, remove } = createScratch()
afterAll(remove)

const file = join(folder, 'app.tsx')
const { options } = ts.parseJsonConfigFileContent(JSON.parse(tsconfig()), ts.sys, folder)
let source = ''
const service = ts.createLanguageService({
  ...ts.sys,
  useCaseSensitiveFileNames: () => ts.sys.useCaseSensitiveFileNames,
  getCompilationSettings: () => options,
  getDefaultLibFileName: ts.getDefaultLibFilePath,
  getScriptFileNames: () => [file],
  getScriptVersion: (name) => (name === file ? source : ''),
  getScriptSnapshot: (name) => ts.ScriptSnapshot.fromString(name === file ? source : ts.sys.readFile(name)),
})

/** What an editor offers at the `|` in `code`. */
function offered(code) {
  source = APP + code.replace('|', '')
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
