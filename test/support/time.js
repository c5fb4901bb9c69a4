import { act } from '@testing-library/react'
import { vi } from 'vitest'

/** Lets fake time pass, and React catch up. */
export const tick = (ms) => act(() => vi.advanceTimersByTimeAsync(ms))

export const sleep = (ms) => new Promise((done) => setTimeout(done, ms))
