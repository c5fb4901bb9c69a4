import { act } from '@testing-library/react'
import { afterAll, beforeEach, describe, expect, test, vi } from 'vitest'
import { allowLayoutEffectWarnings, click } from '../support/app.jsx'
import { examplesOf, PAGES, withAssertions } from '../support/doc-examples.js'
import { createScratch } from '../support/scratch.js'

const files = Object.fromEntries(
  PAGES.flatMap((page) =>
    Object.entries(examplesOf(page)).map(([name, code]) => [`${page}/${name}`, withAssertions(code)]),
  ),
)
const { folder, remove } = createScratch(files)
afterAll(remove)
// React warns when its streaming renderer and its client share a context, so each example gets its own.
beforeEach(() => void vi.resetModules())

test.for(Object.keys(files).filter((name) => files[name].includes('assertDoc')))(
  'the results shown in %s are true',
  async (name) => {
    await expect(import(`${folder}/${name}`)).resolves.toBeDefined()
    allowLayoutEffectWarnings()
  },
)

test("the README's app runs", async () => {
  document.body.innerHTML = '<div id="root"></div>'
  await act(() => import(`${folder}/README.md/main.tsx`))
  click('Edit customer 20')
  expect([location.pathname, document.querySelector('p').textContent]).toEqual([
    '/admin/customer/edit/id/20/tab/notes',
    'customer, edit, 20, notes',
  ])
  document.body.innerHTML = ''
})

describe('docs/testing.md', async () => {
  await import(`${folder}/docs/testing.md/user.test.tsx`)
  await import(`${folder}/docs/testing.md/app.test.tsx`)
})
