import { show } from '../../core/errors.js'
import type { RegexPath } from '../../core/regex.js'
import { regexExamples } from '../../analysis/samples/regex-examples.js'
import { VARIANTS } from '../../analysis/samples/samples.js'
import type { Route } from '../../core/table/compile-route.js'
import type { Remark } from '../spec.js'

/** Reports a regex path that cannot write back any of the sample URLs that it reads. */
export function checkSpec({ definition, defaults }: Route, isZf1: boolean, remark: Remark): void {
  if (typeof definition.path !== 'object') return
  const path = definition.path as RegexPath
  const samples = regexExamples(path.pattern, VARIANTS)
    .map((text) => path.parse(text))
    .filter((params) => params !== undefined)
  // A spec may need groups that no one sample has together.
  const fill = (sample: Record<string, string | undefined>, name: string): string | undefined =>
    sample[name] ?? samples.find((other) => other[name])?.[name] ?? defaults[name]?.toString()
  const filled = samples.map((sample) =>
    Object.fromEntries(path.names.map((name) => [name, fill(sample, name)])),
  )
  const written = [...filled, ...samples].map((params) => path.format(params))
  const asRead = (text: string): string => text.replace(/\/+/g, '/').replace(/(?<=.)\/$/, '')
  if (written.length === 0 || written.some((text) => path.parse(text) && path.parse(asRead(text)))) return
  const key = isZf1 ? 'reverse' : 'spec'
  remark(
    `its "${key}" writes URLs such as ${show(written[0])}, which its regex does not match, so href throws. Mend the ${key}`,
  )
}
