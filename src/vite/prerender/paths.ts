import { Failure } from '../../cli/failure.js'
import { show } from '../../core/errors.js'
import { toLocation } from '../../navigation/address/location.js'
import { isBelow, namesIn } from '../base.js'

/** A URL, and the file in the output folder that a static server answers it with. */
export interface Target {
  readonly url: string
  readonly file: string
}

/** Where the output folder is served. */
export interface Layout {
  /** Its path on the site. */
  readonly served: string
  readonly basename: string
  /** The files that are in it for another reason. */
  readonly taken: readonly string[]
  /** Whether its file system takes `A` and `a` for one name. */
  readonly ignoresCase: boolean
}

function toTarget(given: unknown, { served, basename }: Layout): Target {
  function refuse(problem: string): never {
    throw new Failure(`Cannot prerender ${show(given)}: ${problem}.`)
  }
  if (typeof given !== 'string' || !/^\/(?!\/)/.test(given)) refuse('it is no path. Start it with one slash')
  if (/[?#]/.test(given)) refuse('a static host answers with the same file whatever the query or fragment')
  // Before it is parsed, which would fold the dots and turn a backslash into a slash.
  if (namesIn(given).some((name) => /^\.\.?$|[\\\p{Cc}]/u.test(name)))
    refuse('its file would lie outside its folder, or have a name that no file can have')
  const { pathname } = toLocation(given, null)
  const url = isBelow(pathname, basename)
    ? pathname
    : toLocation(`/${basename}${pathname}`.replace(/\/+/g, '/'), null).pathname
  if (!isBelow(url, served))
    refuse(
      `its file would lie outside the output folder, which is served at ${served}. Make the basename follow Vite's base`,
    )
  return { url, file: [...namesIn(url).slice(namesIn(served).length), 'index.html'].join('/') }
}

/** The file for each URL. Throws for one that would lie outside the output folder, or where another file does. */
export function toTargets(urls: readonly unknown[], layout: Layout): Target[] {
  const fold = (file: string): string => (layout.ignoresCase ? file.normalize().toLowerCase() : file)
  const targets = [
    ...new Map(urls.map((url) => toTarget(url, layout)).map((each) => [each.url, each])).values(),
  ]
  const owners = new Map(layout.taken.map((file) => [fold(file), `the file ${file}`]))
  for (const { url, file } of targets) {
    const owner = owners.get(fold(file))
    if (owner)
      throw new Failure(`Cannot prerender ${show(url)}: ${owner} has its place, ${file}. Leave one out.`)
    owners.set(fold(file), show(url))
  }
  for (const { url, file } of targets) {
    for (const { index } of file.matchAll(/\//g)) {
      const folder = file.slice(0, index)
      if (owners.has(fold(folder)))
        throw new Failure(
          `Cannot prerender ${show(url)}: it needs a folder ${folder}, which is a file. Leave it out.`,
        )
    }
  }
  return targets
}
