import type { Fit } from './fit.js'
import type { PairReading } from './pairs.js'
import { parseQuery, valuesOf } from './query.js'
import { forValues, segmentsOf } from '../url.js'

/** The decoded texts that a match read a declared param from. None if the URL does not have it. */
export function sourceTexts(fit: Fit, name: string): readonly string[] {
  const { route, url } = fit
  const { place, list } = route.params.get(name) ?? {}
  if (place === 'query') return valuesOf(parseQuery(url.query), name)

  const isHost = place === 'host'
  for (let capture = isHost ? fit.host : fit.path; capture?.step; capture = capture.next) {
    const { step, start, end, value } = capture
    if (!('name' in step)) {
      const texts = (value as PairReading).values.find(([key]) => key === name)?.[2]
      if (texts) return texts
    } else if (step.name === name) {
      const segments = segmentsOf(
        forValues(isHost ? url.origin!.host : url.path, route.plusAsSpace),
        start,
        end,
      )
      return list ? segments : [segments.join(isHost ? '.' : '/')]
    }
  }
  return []
}
