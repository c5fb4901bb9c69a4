import { isObject, pick, type Params } from '../core/values.js'
import { convertConfig, type Conversion, type ConvertOptions, type Report } from '../laminas/convert.js'
import { findRoutes, NOTES, routerOf } from '../laminas/find-routes.js'
import { entriesOf, inOrder } from '../laminas/key-order.js'
import { mergeConfigs } from '../laminas/merge.js'
import type { Note } from '../laminas/spec.js'
import { DUMP_SCRIPT, findGap, gapOf, reasonOf } from './php/unknowns.js'
import type { Gap } from './php/values.js'

/** The keys under which a route has its children, in Laminas and in Zend Framework 1. */
const CHILDREN = ['child_routes', 'chains']

/** The type given to a route that PHP would have to work out. The converter leaves it out, and names the type. */
const UNKNOWN_TYPE = /unknown@(\d+)/

/** A problem of two sentences has its own advice. */
function explain({ unknown }: Gap, effect = ''): string {
  if (unknown.problem.includes('. ')) return reasonOf(unknown)
  return `${reasonOf(unknown)}${effect}. Write its value out, or use ${DUMP_SCRIPT}`
}

/** Merges configs and converts them. `skipped` has those of the `notes` that are about a route that was left out. */
export function convertConfigs(configs: readonly unknown[], options: ConvertOptions): Report & Conversion {
  const config = configs.length > 1 ? mergeConfigs(...configs) : configs[0]
  const { routes, notes } = findGap(configs)
    ? convertKnown(config, configs, options)
    : convertConfig(config, options)
  return { routes, notes, skipped: notes.filter(({ kind }) => kind !== 'remark') }
}

/** A route with a part that could not be worked out is left out, and listed. */
function convertKnown(config: unknown, configs: readonly unknown[], options: ConvertOptions): Report {
  const { routes, prototypes, defaultParams, others } = findRoutes(config)
  const reasons: string[] = []
  const reported = new Set<Gap>()

  function refuse(gap: Gap, effect?: string): Params {
    reported.add(gap)
    return { type: `unknown@${reasons.push(explain(gap, effect)) - 1}` }
  }

  function checkRoute(route: unknown): unknown {
    if (!isObject(route) || !findGap(route)) return route
    const own = pick(route, (key, value) => !CHILDREN.includes(key) || !isObject(value))
    const children = CHILDREN.filter((key) => isObject(route[key])).map((key) => [
      key,
      checkTable(route[key] as Params),
    ])
    const gap = findGap(own)
    return { ...(gap ? refuse(gap) : own), ...Object.fromEntries(children) }
  }

  /** Routes whose names are not known are listed under the code that gives them. */
  function checkTable(table: Params): Params {
    const checked = new Map<string, unknown>()
    for (const [key, route] of entriesOf(table)) {
      const gap = gapOf(route)
      if (!gap) checked.set(key, checkRoute(route))
      else {
        const code = gap.isOneEntry ? gap.unknown.code.replaceAll('/', ' ') : 'routes'
        const name = checked.has(`(${code})`) ? `(${code} ${checked.size})` : `(${code})`
        checked.set(name, refuse(gap, gap.isOneEntry ? '' : ', so routes may be missing or differ'))
      }
    }
    return inOrder(checked)
  }

  const router = {
    routes: checkTable(routes),
    prototypes: checkTable(prototypes),
    default_params: pick(defaultParams, (_, value) => !findGap(value)),
  }
  const conversion = convertConfig({ router, [NOTES]: others }, options)
  const notes: Note[] = [
    ...configs
      .flatMap(gapsAroundRoutes)
      .filter((gap) => !reported.has(gap))
      .map((gap): Note => ({
        kind: 'missing',
        name: '(routes)',
        reason: explain(gap, ', so routes may be missing or differ'),
      })),
    ...Object.values(defaultParams).flatMap((value): Note | [] => {
      const gap = findGap(value)
      return gap ? { name: '(default_params)', reason: explain(gap), kind: 'remark' } : []
    }),
    ...conversion.notes.map(({ reason, ...note }) => ({
      ...note,
      reason: reasons[Number(UNKNOWN_TYPE.exec(reason)?.[1])] ?? reason,
    })),
  ]
  return { routes: conversion.routes, notes }
}

/** The unknown arrays that went into a config on the way down to its `routes`. Any of them may have held some. */
function gapsAroundRoutes(config: unknown): Gap[] {
  if (!isObject(config)) return []
  return [...new Set([config, routerOf(config) ?? {}])]
    .flatMap((level) => Object.values(level).flatMap((value) => gapOf(value) ?? []))
    .filter((gap) => !gap.isOneEntry)
}
