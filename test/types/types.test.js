import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, inject, onTestFinished, test } from 'vitest'
import { typeCheck } from '../support/compilers.js'
import { createScratch, tsconfig } from '../support/scratch.js'

// TypeScript 7 is in the quick run, and 5.9, which takes five times as long, in the slow one.
const versions = [inject('typescript')]

describe.each(versions)('TypeScript %s', (version) => {
  test.for([
    'registered',
    'unregistered',
    'split',
    'tables',
    'schemas',
    'loaders',
    'arrows',
    'failing',
    'salvaged',
  ])('the %s examples compile, and their mistakes do not', async (folder) => {
    expect(await typeCheck(version, `test/types/${folder}`)).toBe('')
  })

  test('each mistake gets a message that names it', async () => {
    const errors = (await typeCheck(version, 'test/types/messages')).split(/^(?=\S)/m)
    const lines = readFileSync(new URL('messages/mistakes.tsx', import.meta.url), 'utf8').split('\n')
    const wanted = lines.flatMap((line, index) =>
      line.startsWith('export') ? [[index + 1, line.split(' // ')[1]]] : [],
    )
    expect(errors.map((error) => [Number(/\((\d+),/.exec(error)[1]), error])).toEqual(
      wanted.map(([line, message]) => [line, expect.stringContaining(message)]),
    )
  })
})

test.for(versions)('on TypeScript %s, the declarations compile without skipLibCheck', async (version) => {
  const { folder, remove } = createScratch({
    'app.ts': `export type { RouteParams } from 'pathpair/core'`,
    'tsconfig.json': tsconfig({ skipLibCheck: false, skipDefaultLibCheck: true }),
  })
  onTestFinished(remove)
  expect(await typeCheck(version, folder)).toBe('')
})

test.for(versions)('on TypeScript %s, an app can emit declarations for what it exports', async (version) => {
  const { folder, remove } = createScratch({
    'app.tsx': `import { defineRoutes, notFound, redirect, type LinkTarget, type LoadArgs, type LoaderArgsOf, type RouteParams } from 'pathpair'
      export const loader = ({ location }: LoadArgs) => (location.hash ? redirect('auth/login') : location.key ? notFound() : 1)
      export const byName = ({ params }: LoadArgs<RouteParams<'user'>>) => params
      export const byRoute = ({ params }: LoaderArgsOf<'user'>) => params
      export const routes = defineRoutes({ auth: { children: { login: { path: '/login', loader } } }, user: { path: '/:id', loader: byName } })
      declare module 'pathpair' { interface Register { routes: typeof routes } }
      export const copy = (target: LinkTarget) => ({ ...target })`,
    'tsconfig.json': tsconfig(),
  })
  onTestFinished(remove)
  expect(
    await typeCheck(version, folder, '--declaration', '--noEmit', 'false', '--emitDeclarationOnly'),
  ).toBe('')
  expect(readFileSync(join(folder, 'app.d.ts'), 'utf8')).not.toMatch(/import\(["'](?!pathpair["'])/)
})
