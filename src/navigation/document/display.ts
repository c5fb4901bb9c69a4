import type { Address } from '../address/address.js'
import type { RouterOptions } from '../base/options.js'
import { isPending, listOf, topOf, type Opening, type Page, type Pages } from '../page/page.js'
import { traitsOf } from '../page/request.js'
import { createAppDom, type AppDom, type ShownPage } from './dom.js'
import { createIntroducing } from './introduce.js'
import { createScrolling } from './scroll.js'
import { createTitle } from './title.js'

/** One mounted `<Router>`. */
export interface Root {
  /** Whether it renders in transitions, and so may keep an old page for a long time. */
  readonly mayLag: boolean
}

/** Knows what React has put in the document, which may be behind the router. Title, scroll and focus follow that. */
export interface Display {
  /** The pages in the document, while a `<Router>` is mounted. */
  readonly shown: Pages | undefined
  /** The last pages that rendered in full and did not redirect. */
  readonly settled: Pages | undefined
  /** Whether a `<Router transitions>` has yet to show the router's pages. */
  readonly lags: boolean
  /** Tells an element of a page that has been left. Only `useOutlet` and `useModal` keep such pages, and set this. */
  isLeft?: (element: Element) => boolean
  /** Whether a page is the one in use, has a modal over it, or is only still mounted, as for an exit animation. */
  standingOf(page: Page): 'live' | 'covered' | 'left'
  /** Adds a `<Router>`, which renders inside `node`. The first takes over the document. Returns the way to stop. */
  attach(root: Root, node: Node | undefined): () => void
  /** The page in the document is about to be replaced by the router's newest page. */
  leave(): void
  /** React has committed these pages. */
  show(root: Root, pages: Pages): void
  /** Delays title, scroll and focus while part of the page has not rendered. Returns a function that ends the delay. */
  hold(): () => void
}

/** What the display needs of its router. */
interface Source {
  readonly address: Address
  state(): {
    readonly pages: Pages
    readonly options: RouterOptions
    readonly navigation?: Opening | undefined
  }
  publish(): void
  onSettled(): void
}

export function createDisplay({ address, state, publish, onSettled }: Source): Display {
  /** What React last committed for each. */
  const roots = new Map<Root, Pages | undefined>()
  const nodes = new Map<Root, Node | undefined>()
  let effects: PageEffects | undefined
  let settled: Pages | undefined
  /** The first pages in the document, until any have settled. */
  let opened: Pages | undefined
  let holds = 0
  // Read now, before any page has set one.
  const ownTitle = globalThis.document?.title

  const rendered = (): Pages[] => [...roots.values()].filter((pages) => !!pages)

  function settle(): void {
    const { shown } = display
    const { pages, navigation } = state()
    // A page that is replaced at once, as by a `<Redirect>` in it, was never really seen.
    if (shown !== pages || navigation?.hops.length) return
    if (shown === settled || holds > 0 || isPending(topOf(shown))) return
    // A link may be clicked before the first page has loaded. What it leads to is then no first load.
    const previous =
      settled ?? (shown.base.request?.cause === 'link' && shown !== opened ? opened : undefined)
    settled = shown
    opened = undefined
    const isPageChange = !!previous && previous.base.id.key !== shown.base.id.key
    effects?.rendered(toShown(shown, previous), previous && toShown(previous), isPageChange)
    onSettled()
  }

  const display: Display = {
    get shown() {
      return rendered().find((pages) => pages !== state().pages) ?? rendered()[0]
    },
    get settled() {
      return settled
    },
    get lags() {
      for (const [{ mayLag }, pages] of roots) if (mayLag && pages && pages !== state().pages) return true
      return false
    },
    standingOf({ id }) {
      // A page that React still shows as the present one has not been left, even if the router is ahead.
      const found = [state().pages, ...rendered()].find((pages) =>
        listOf(pages).some((page) => page.id === id),
      )
      return !found ? 'left' : topOf(found).id === id ? 'live' : 'covered'
    },
    attach(root, node) {
      nodes.set(root, node)
      roots.set(root, undefined)
      effects ??= createPageEffects({
        ...state().options,
        ownTitle,
        inWindow: address.inWindow,
        dom: createAppDom(nodes, (element) => !!display.isLeft?.(element)),
        current: () => toShown(display.shown ?? state().pages),
      })
      return () => {
        roots.delete(root)
        nodes.delete(root)
        if (roots.size > 0) return
        effects?.stop()
        effects = settled = opened = undefined
      }
    },
    leave() {
      const { shown } = display
      if (shown) effects?.leaving(toShown(shown), address.entry !== shown.base.entry)
    },
    show(root, pages) {
      const isNewUser = (roots.get(root) ?? pages).base.user !== pages.base.user
      if (isNewUser && listOf(pages).some(isPending)) effects?.forget(toShown(pages))
      roots.set(root, pages)
      if (!settled) opened ??= pages
      if (root.mayLag || roots.size > 1) publish()
      settle()
    },
    hold() {
      holds++
      return () => {
        holds--
        // The content is shown later in this same commit.
        queueMicrotask(settle)
      }
    },
  }
  return display
}

/** A modal changes the title, and leaves the scroll position and focus to the app's dialog. */
function toShown({ base, modal }: Pages, previous?: Pages): ShownPage {
  if (modal) return { ...base, title: modal.title ?? base.title, isCovered: true, scroll: false }
  // What a link asked for is done once, and not again after a reload.
  const request = base.request === previous?.base.request ? undefined : base.request
  return {
    ...base,
    scroll: request?.options.scroll,
    focus: request?.options.focus,
    isAskedFor: !!traitsOf(request).isAskedFor,
    actsAsAnchor:
      request?.cause === 'link' || (request?.cause === 'navigate' && request.options.state === undefined),
  }
}

/** What a router does to the document. */
export interface PageEffects {
  /** The page in the document, which may be a pending one, is about to be replaced. */
  leaving(page: ShownPage, isLeavingEntry: boolean): void
  /** A page is really on screen, and nothing in it is pending. `previous` is absent on first load. */
  rendered(page: ShownPage, previous: ShownPage | undefined, isPageChange: boolean): void
  /**
   * `contextKey` has changed: resets the title and announcement, which may hold the old user's data. `page` is the
   * pending page that is shown meanwhile.
   */
  forget(page: ShownPage): void
  stop(): void
}

export interface EffectSettings {
  readonly inWindow: boolean
  readonly dom: AppDom
  readonly scroll?: boolean | undefined
  readonly accessibility?: boolean | undefined
  /** The document's title from before React rendered anything. */
  readonly ownTitle: string
  /** The page in the document now, which may be a pending one. */
  readonly current: () => ShownPage
}

/** Keeps the document's title, scroll position and focus in step with the page. */
export function createPageEffects(settings: EffectSettings): PageEffects {
  const cleanUps: (() => void)[] = []
  const onStop = (cleanUp: () => void): unknown => cleanUps.push(cleanUp)
  const title = createTitle()
  const scrolling = settings.scroll === false ? undefined : createScrolling(settings, onStop)
  const introducing =
    settings.accessibility === false ? undefined : createIntroducing(settings.ownTitle, settings.dom, onStop)

  return {
    leaving(page, isLeavingEntry) {
      title.leave()
      introducing?.leave(page)
      if (isLeavingEntry) scrolling?.leave(page)
    },
    rendered(page, previous, isPageChange) {
      title.show(page.title)
      if (isPageChange && !page.isCovered) introducing?.enter(page, previous!)
      else if (page.isCovered && previous?.isCovered) introducing?.rescue()
      else if (previous && asksForFragment(page)) introducing?.toFragment(page)
      scrolling?.apply(page, previous, isPageChange)
    },
    forget(page) {
      title.show(page.title)
      introducing?.hush()
    },
    stop() {
      for (const cleanUp of cleanUps) cleanUp()
      title.leave()
      title.show()
    },
  }
}

function asksForFragment({ isAskedFor, location, scroll, focus }: ShownPage): boolean {
  return !!isAskedFor && !!location.hash && scroll !== false && focus !== false
}
