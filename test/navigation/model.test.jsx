import { act, cleanup } from '@testing-library/react'
import fc from 'fast-check'
import { expect, test, vi } from 'vitest'
import { openApp } from './model/app.jsx'
import { commands, drain, place } from './model/commands.js'
import { createModel } from './model/model.js'
import { step } from './model/step.js'

const settings = { seed: Number(process.env.SEED ?? 1), numRuns: Number(process.env.RUNS ?? 60) }

const fate = fc.record({
  timing: fc.constantFrom('now', 'now', 'now', 'soon', 'held', 'abortable'),
  outcome: fc.constantFrom(...Array(12).fill('ok'), 'error', 'error', 'not-found', 'redirect'),
})

const setup = fc.record({
  start: place,
  fates: fc.array(fate, { minLength: 1, maxLength: 20, size: 'max' }),
  form: fc.constantFrom('routes', 'router'),
  transitions: fc.boolean(),
  isKeyed: fc.boolean(),
  usesStore: fc.boolean(),
  staleTime: fc.constantFrom(undefined, 0, 1000, Infinity),
  hasPendingView: fc.boolean(),
  keepsPages: fc.boolean(),
  readsParent: fc.boolean(),
  loaderKey: fc.constantFrom(['org', 'q'], undefined),
  debounce: fc.constantFrom(0, 100),
})

// A warning from React, or an unhandled rejection, fails this test as it does any other.
test(
  'whatever the visitor and the backend do, address, view, params and data agree',
  { timeout: 0 },
  async () => {
    let opened
    const property = fc.asyncProperty(
      setup,
      fc.commands(commands, { maxCommands: 50, size: 'max' }),
      async (given, story) => {
        const model = createModel(given)
        const app = (opened = await act(async () => openApp(given)))
        await step(model, app, () => {})
        await fc.asyncModelRun(() => ({ model, real: app }), story)
        await drain(model, app)
        expect([app.router.state.pending, app.preloads.size]).toEqual([null, 0])
      },
    )
    await fc.assert(
      property
        .beforeEach(() => void vi.useFakeTimers())
        .afterEach(() => void (cleanup(), opened?.router.dispose(), vi.useRealTimers())),
      settings,
    )
  },
)
