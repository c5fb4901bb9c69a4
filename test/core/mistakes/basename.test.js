import { expect, onTestFinished, test, vi } from 'vitest'
import { createMemoryHistory, createRouter } from '../../../src/index.ts'

test.for([
  ['./', 1],
  ['.', 1],
  ['../app/', 1],
  ['https://example.com/app/', 1],
  ['/.app', 0],
  ['.app', 0],
  ['', 0],
])('in production, the basename "%s" gets %i warning', ([basename, count]) => {
  vi.stubEnv('NODE_ENV', 'production')
  const warn = vi.spyOn(console, 'warn').mockImplementation(() => {})
  onTestFinished(() => (warn.mockRestore(), vi.unstubAllEnvs()))
  for (let time = 0; time < 2; time++) createRouter({ routes: {}, basename, history: createMemoryHistory() })
  expect(warn.mock.calls.flat()).toEqual(Array(count).fill(expect.stringContaining(`basename "${basename}"`)))
})
