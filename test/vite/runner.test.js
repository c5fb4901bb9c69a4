import { fork } from 'node:child_process'
import { EventEmitter } from 'node:events'
import { afterEach, expect, test, vi } from 'vitest'
import { startRunner } from '../../src/vite/runner/start.ts'

vi.mock('node:child_process')
afterEach(() => void vi.useRealTimers())

function start() {
  const child = Object.assign(new EventEmitter(), { send() {} })
  fork.mockReturnValue(child)
  return { child, runner: startRunner({}, 'ignore') }
}

test.for([
  ['render', ['it did not finish within 60 seconds.']],
  ['build', []],
])('after a minute, the job "%s" has failed with %j', async ([job, messages]) => {
  vi.useFakeTimers()
  const failures = []
  start()
    .runner.call(job)
    .catch(({ message }) => failures.push(message))
  await vi.advanceTimersByTimeAsync(60_000)
  expect(failures).toEqual(messages)
})

test('once the app has ended its process, this job and the next fail', async () => {
  const { child, runner } = start()
  const job = runner.call('render', '/')
  child.emit('exit', 3)
  await expect(job).rejects.toThrow('its process ended (3)')
  await expect(runner.call('render', '/')).rejects.toThrow('its process ended (3)')
})
