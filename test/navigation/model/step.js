import { act } from '@testing-library/react'
import { vi } from 'vitest'
import { urlOf } from './backend.js'
import { expectAgreement } from './expectations.js'

/** Runs an action, lets React and all promises settle, and checks the result. An action may return a time to wait. */
export async function step(model, app, action) {
  model.startedAt = Date.now()
  const stop = app.router.subscribe(({ location }) => model.passed.add(urlOf(location)))
  await act(async () => {
    // While the browser is leaving, only what ends that is of interest.
    const ms = model.isLeavingApp && !action.endsLeaving ? 0 : action(model, app)
    const ready = app.router.ready()
    model.unanswered.add(ready)
    void ready.then(() => model.unanswered.delete(ready))
    await vi.advanceTimersByTimeAsync(Number(ms) || 0)
  })
  stop()
  expectAgreement(model, app)
}
