import { readFileSync } from 'node:fs'
import { expect, onTestFinished, test, vi } from 'vitest'
import { createScratch } from '../support/scratch.js'
import { drawChart, readRatios, writeChart } from './chart.js'
import { printTable } from './measure.js'

/** A table as the benchmark prints it. */
function printed(title, header, ...rows) {
  const log = vi.spyOn(console, 'log').mockImplementation(() => {})
  printTable(title, header, rows)
  const [markdown] = log.mock.lastCall
  log.mockRestore()
  return `${markdown}\n`
}

const tanStack = (ratio) => ({ peer: 'TanStack', ratio })

test('with a column for each router, a row is compared with TanStack and with the best other peer that has a figure', () => {
  const markdown = printed(
    '1,000 links in Chromium 156.0',
    ['work', 'pathpair', 'pathpair, no focus', 'TanStack', 'wouter', 'chicane', 'rou3', 'ratio'],
    ['mount (ms)', 1000, 1, 2000, 4000, 250, undefined, 0.5],
  )
  expect(readRatios(markdown)).toEqual([
    {
      title: '1,000 links',
      rows: [{ label: 'mount', main: tanStack(0.5), best: { peer: 'chicane', ratio: 4 } }],
    },
  ])
})

test('with a row for each router, only like is compared with like', () => {
  const markdown = printed(
    'Size',
    ['import', 'kB'],
    ['pathpair, basic', 30],
    ['pathpair, whole entry', 40],
    ['pathpair, matcher alone', 15],
    ['TanStack, basic', 20],
    ['TanStack, whole entry', 80],
    ['no router, basic', 1],
    ['wouter', 3],
  )
  expect(readRatios(markdown)[0].rows).toEqual([
    { label: 'basic import', main: tanStack(1.5), best: { peer: 'wouter', ratio: 10 } },
    { label: 'whole entry', main: tanStack(0.5) },
  ])
})

test("a peer's only row is compared with each of ours", () => {
  const markdown = printed(
    'A deep link',
    ['app', 'first content (ms)', 'ratio'],
    ['TanStack Router', 800, 1],
    ['pathpair, no plugin', 1000, 1.25],
    ['pathpair, prerendered', 200, 0.25],
  )
  expect(readRatios(markdown)[0].rows).toEqual([
    { label: 'no plugin', main: tanStack(1.25) },
    { label: 'prerendered', main: tanStack(0.25) },
  ])
})

test('a win and a loss go opposite ways from the line, and a bar off the scale is cut but keeps its figure', () => {
  const rows = [0.5, 2, 200].map((ratio) => ({ label: 'work', main: tanStack(ratio) }))
  const svg = drawChart([{ title: '<Link> & co', rows }])
  const bars = [...svg.matchAll(/class="(win|loss)" d="[^h]*h(-?\d+)l(-?\d+)/g)].map((bar) =>
    bar.slice(1).join(' '),
  )
  expect(bars).toEqual(['win -28 0', 'loss 28 0', 'loss 98 8'])
  expect(svg).toContain('>200</text>')
  expect(svg).toContain('>&lt;Link> &amp; co</text>')
})

test('output that compares nothing is refused, and the last chart stays', () => {
  const { folder, remove } = createScratch({})
  onTestFinished(remove)
  const file = `${folder}/ratios.svg`
  writeChart(printed('URLs', ['work', 'pathpair', 'TanStack'], ['match (µs)', 1, 4]), file)
  const alone = printed('Limits', ['work', 'pathpair'], ['match (ms)', 1])
  expect(() => writeChart(alone, file)).toThrow('No table compares')
  expect(readFileSync(file, 'utf8')).toContain('>0.25</text>')
})
