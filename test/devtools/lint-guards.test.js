import { lintRoutes } from 'pathpair/devtools'
import { expect, test, vi } from 'vitest'

// From text, so that no transform or formatter changes what is read.
const findingsFor = (source) =>
  lintRoutes({ admin: { path: '/admin', guard: new Function(`return (${source})`)() } })

test.for([
  '() => false',
  'async () => true',
  '({ context }) => !!context.user',
  'a=>!1',
  '({ context }) => context.user?.role === "admin"',
  '({ context }) => (context.user && context.user.age >= 18)',
  '({ context }) => context.roles.includes("admin")',
  '({ context }) => Boolean(context.user)',
  '({ context }) => context.auth.isSignedIn',
  'async () => await (0, imported.isSignedIn)()',
  "({ params }) => /^[}'/]/.test(params.id)",
  '({ context }) => context.user ? undefined : false',
  'function ({ context }) { if (!context.user) return false }',
  '{ guard({ context }) { try { check() } catch { if (context) { return false; } } } }.guard',
  '({ context }) => { switch (context.role) { case 1: { return true } } }',
  "() => {\n  // it's a comment }\n  return a &&\n    b !== c\n}",
])('a guard that returns a boolean is found: %s', (source) => {
  expect(findingsFor(source)).toMatchObject([
    { route: 'admin', kind: 'boolean-guard', mend: expect.stringContaining('Throw `redirect()`') },
  ])
})

test.for([
  '() => {}',
  '({ context }) => { if (context.user === null) throw redirect("login") }',
  '({ context }) => { if (context.user) return\n  !context.quiet && log() }',
  '({ context }) => requireRole(context.role === "admin", true)',
  '({ context }) => context.isAdmin || refuse()',
  '({ context }) => !context.user ? redirect("login") : undefined',
  '({ context = { open: true } }) => context.check()',
  '() => { const ok = roles.some(function (role) { return role === "a" }); assert(ok) }',
  '() => { const isOk = () => { return true }\n function inner() { return false } assert(isOk()) }',
  '() => { use({ test() { return true } }) }',
  '() => { log("return false"); /* return false */ log(`return true`) } ',
  '() => fetch("/me").then((response) => { if (!response.ok) throw notFound() })',
  '(() => false).bind(null)',
])('one whose text shows no boolean result is not: %s', (source) => {
  expect(findingsFor(source)).toEqual([])
})

test('lint runs no guard or loader', () => {
  const called = vi.fn()
  const guard = () => {
    called()
    return false
  }
  expect(lintRoutes({ out: { path: '/out', guard, loader: called } })).toHaveLength(1)
  expect(called).not.toHaveBeenCalled()
})
