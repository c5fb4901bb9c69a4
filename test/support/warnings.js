import { beforeEach, onTestFinished, vi } from 'vitest'

/** Silences `console.warn` in each test of a file. The result gives the texts of the running test's warnings. */
export function captureWarnings() {
  let spy
  beforeEach(() => {
    spy = vi.spyOn(console, 'warn').mockImplementation(() => {})
    onTestFinished(() => spy.mockRestore())
  })
  return () => spy.mock.calls.map(([text]) => text)
}
