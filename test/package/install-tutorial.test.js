import { mkdtempSync, readFileSync, rmSync, symlinkSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { afterAll, expect } from 'vitest'
import { cloneInto, succeed } from '../support/clone.js'
import { ROOT } from '../support/compilers.js'
import { stepsOf } from '../support/doc-examples.js'
import { writeFiles } from '../support/scratch.js'
import { serveFolder } from '../support/static-host.js'
import { mounted, visitingTest } from '../support/visit.js'

const test = visitingTest()
const folder = mkdtempSync(join(tmpdir(), 'pathpair-tutorial-'))
const clone = join(folder, 'clone')
const app = join(folder, 'customers')
afterAll(() => rmSync(folder, { recursive: true }))

/** What a reader does in the browser, and looks for. */
function readerAt(page) {
  const named = (role, name) => page.getByRole(role, { name, exact: true })
  return {
    page,
    open: (url) => page.goto(url),
    follow: (name) => named('link', name).click(),
    press: (name) => named('button', name).click(),
    type: (name, text) => named('textbox', name).fill(text),
    sees: (text) => page.locator('#root').getByText(text, { exact: true }).waitFor(),
    seesHeading: (name) => named('heading', name).waitFor(),
    isAt: (url) => page.waitForURL(page.host.origin + url),
    async seesRows(...rows) {
      await page.waitForFunction(
        (expected) =>
          [...document.querySelectorAll('li')].map((row) => row.textContent).join('|') === expected,
        rows.join('|'),
      )
    },
  }
}

/** Each step's "You should see", by the step's title. */
const OUTCOMES = {
  async 'Create the app'({ page, open }) {
    await open('/')
    await mounted(page)
    expect(await page.textContent('#root')).toContain('Vite')
  },
  async 'Add routes and a layout'({ page, open, follow, seesHeading, sees, isAt }) {
    await open('/')
    await seesHeading('Welcome')
    await follow('Customers')
    await seesHeading('Customers')
    await isAt('/customers')
    expect(await page.title()).toBe('Customers')
    expect(await page.locator('nav a[data-active]').allTextContents()).toEqual(['Customers'])
    await open('/nowhere')
    await sees('Page not found')
    await sees('Home')
  },
  async 'Keep the sorting and the page in the URL'({ page, open, follow, sees, isAt }) {
    await open('/customers')
    await sees('Page 1, sorted by name')
    await follow('By city')
    await follow('Next')
    await isAt('/customers/sort/city/page/2')
    await page.reload()
    await sees('Page 2, sorted by city')
    for (const url of ['/customers/page/two', '/customers/pgae/2']) {
      await open(url)
      await sees('Page not found')
    }
  },
  async 'Load and search data'({ page, open, type, follow, seesRows, isAt }) {
    await open('/customers')
    await seesRows('Acorn Books, Oslo', 'Birch Bakery, Lima', 'Cedar Cycles, Turin')
    // Read in the page, since the wait may be over before a second call reaches it.
    const whileLoading = await page.getByText('Next').evaluate(async (link) => {
      link.click()
      await new Promise((done) => setTimeout(done, 100))
      return document.body.textContent
    })
    expect(whileLoading).toMatch(/Loading….*Acorn Books/)
    await seesRows('Dune Books, Accra', 'Elm Garage, Perth')
    await type('Search', 'books')
    await seesRows('Acorn Books, Oslo', 'Dune Books, Accra')
    await isAt('/customers?q=books')
    await follow('By city')
    await seesRows('Dune Books, Accra', 'Acorn Books, Oslo')
  },
  async 'Save a form'({ open, follow, type, press, sees, seesRows, isAt }) {
    await open('/customers')
    await follow('Acorn Books')
    await isAt('/edit/1')
    await type('Name', '')
    await press('Save')
    await sees('Give a name.')
    await type('Name', 'Acorn Maps')
    await press('Save')
    await seesRows('Acorn Maps, Oslo', 'Birch Bakery, Lima', 'Cedar Cycles, Turin')
    await open('/edit/99')
    await sees('Page not found')
  },
  async 'Guard the form'({ open, follow, type, press, seesHeading, isAt }) {
    await open('/customers')
    await follow('Birch Bakery')
    await type('User', 'admin')
    await press('Sign in')
    await seesHeading('Edit Birch Bakery')
    await press('Sign out')
    await seesHeading('Sign in')
    await isAt('/login?next=%2Fedit%2F2')
  },
  'Test it'(_reader, output) {
    expect(output).toMatch(/Tests +3 passed \(3\)/)
  },
  async 'Build and deploy'(reader) {
    expect(readFileSync(join(app, 'dist/_redirects'), 'utf8')).toContain('/* /index.html 200')
    await reader.open('/customers/sort/city/page/2')
    await reader.seesRows('Elm Garage, Perth', 'Cedar Cycles, Turin')
    await OUTCOMES['Guard the form'](reader)
  },
}

test('each step of the tutorial builds, and shows what it says', { timeout: 600_000 }, async ({ visit }) => {
  const steps = stepsOf('docs/getting-started.md')
  expect(steps.map(({ title }) => title)).toEqual(Object.keys(OUTCOMES))
  await cloneInto(clone)
  // Spares packing an install of its own.
  symlinkSync(`${ROOT}node_modules`, join(clone, 'node_modules'), 'junction')
  const reader = readerAt(await visit(serveFolder(join(app, 'dist'), { answersWithHome: true })))

  let cwd = folder
  async function runAll(commands) {
    let output = ''
    for (const command of commands) {
      if (command.startsWith('cd ')) cwd = join(cwd, command.slice('cd '.length))
      else output += await succeed(cwd, command.replace('/path/to/pathpair', `"${clone}"`))
    }
    return output
  }

  // The template's build script checks the types first.
  const BUILD = 'npm run build'
  for (const [index, { title, commands, files }] of steps.entries()) {
    // The first step's commands make the folder that its files go in.
    if (index === 0) await runAll(commands.splice(0))
    writeFiles(app, files)
    const output = await runAll(commands.includes(BUILD) ? commands : [...commands, BUILD])
    expect(output).toContain('tsc -b')
    await OUTCOMES[title](reader, output)
  }
})
