import { cleanup } from '@testing-library/react'
import { ReadableStream } from 'node:stream/web'
import { afterEach, beforeEach, expect, vi } from 'vitest'

globalThis.IS_REACT_ACT_ENVIRONMENT = true
// Browsers have it, and jsdom does not.
globalThis.ReadableStream ??= ReadableStream

// An error that reaches the window counts as logged. React 18 sends those that a boundary caught there too.
window.addEventListener('error', (event) => {
  event.preventDefault()
  console.error(event.error)
})

beforeEach(() => {
  window.history.pushState(null, '', '/')
  sessionStorage.clear()
  document.title = 'App'
  vi.spyOn(console, 'error').mockImplementation(() => {})
  vi.spyOn(console, 'warn').mockImplementation(() => {})
})

// A test fails on any warning that it has not claimed with `mockClear`.
afterEach(() => {
  cleanup()
  const logged = [...console.error.mock.calls, ...console.warn.mock.calls]
  vi.restoreAllMocks()
  vi.useRealTimers()
  vi.unstubAllGlobals()
  expect(logged).toEqual([])
})
