import { Failure } from '../cli/failure.js'
import { decode } from '../core/encoding.js'

/** Whether Vite's `base` is relative to the page, as `./` is. */
function isRelative(base: string): boolean {
  return base === '' || base.startsWith('.')
}

/** Throws for a base that no page can be prerendered under. */
export function refuseRelative(base: string): void {
  if (!isRelative(base)) return
  throw new Failure(
    `Cannot prerender with the relative base "${base}": a page's links depend on where the site is served. Set Vite's base to that path, such as "/" or "/shop/".`,
  )
}

/** The decoded names in a path. */
export function namesIn(path: string): string[] {
  return decode(path).split('/').filter(Boolean)
}

/** Whether a path is `folder`, or lies below it. */
export function isBelow(path: string, folder: string): boolean {
  const names = namesIn(path)
  return namesIn(folder).every((name, index) => name === names[index])
}

/** What is wrong with Vite's `base` and the router's `basename` together, if anything. `urls` are some of the app's. */
export function findBaseFault(base: string, basename: string | undefined, urls: readonly string[]): string[] {
  const finding = (problem: string, mend: string): string[] => [`${problem} [base]\n  mend: ${mend}`]
  if (isRelative(base) && urls.some((url) => namesIn(url).length > namesIn(basename ?? '').length + 1))
    return finding(
      `Vite's base is relative, so a link to a page in a folder, as /users/7 is, finds no scripts`,
      'Set base to the path that the app is served under, such as "/" or "/shop/".',
    )
  if (base.startsWith('/') && !basename && urls.length > 0 && !urls.some((url) => isBelow(url, base)))
    return finding(
      `Vite's base is "${base}", but the router has no basename, so its URLs lie outside the site`,
      'Add basename: import.meta.env.BASE_URL to routerOptions.',
    )
  return []
}
