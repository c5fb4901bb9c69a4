import { dataIdOf, PAGE_TAG, SHELL_TITLE, type Prerendered } from './prerendered.js'

/** The prerendered file that the host answered with, which may be that of another page. */
export interface ServedFile {
  readonly prerendered: Prerendered
  /** The element that holds the data, until React has the container. */
  readonly script: Element
  readonly pageTitle: string
  /** The title of `index.html`, which the router returns to on a page that has none. */
  readonly shellTitle: string
}

/** What the build left in the document for a container, if anything. */
export function readFile(container: Element): ServedFile | undefined {
  const script = document.getElementById(dataIdOf(container.id))
  if (!script) return undefined
  const shellTitle = script.getAttribute(SHELL_TITLE)!
  return { prerendered: JSON.parse(script.textContent!), script, pageTitle: document.title, shellTitle }
}

/** Takes the title, tags and data of a page that will not be hydrated out of the document. */
export function discardFile({ script, shellTitle }: ServedFile): void {
  document.title = shellTitle
  for (const tag of [script, ...document.head.querySelectorAll(`[${PAGE_TAG}]`)]) tag.remove()
}
