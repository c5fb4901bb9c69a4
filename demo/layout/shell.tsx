import { Link, Outlet, useNavigation, usePendingActions, useRouter, type LinkTarget } from 'pathpair'
import type { ReactElement } from 'react'
import { useHasScripts } from '../has-scripts.js'
import { useLocale } from '../i18n.js'
import { Account } from './account.js'
import { Breadcrumbs } from './breadcrumbs.js'
import { Modal } from './modal.js'

const MENU: readonly (LinkTarget & { label: string })[] = [
  { to: 'site/home', label: 'Overview' },
  { to: 'site/products', label: 'Products' },
  { to: 'site/categories', label: 'Categories' },
  { to: 'site/admin', label: 'Admin' },
  { to: 'site/report', label: 'Report' },
  { to: 'site/forecast', label: 'Forecast' },
]

/** The frame around every page. */
export function Shell(): ReactElement {
  const { t } = useLocale()
  const hasScripts = useHasScripts()

  return (
    <div className="shell">
      <header>
        <a className="skip" href="#content">
          {t('Skip to content')}
        </a>
        <Link to="site/home" className="brand">
          Stockroom
        </Link>
        {/* The CSS styles links by their data-active and data-pending attributes. */}
        <nav aria-label={t('Main menu')} className="menu">
          {MENU.map(({ label, ...target }) => (
            <Link key={label} {...target} preload="intent">
              {t(label)}
            </Link>
          ))}
          {hasScripts && (
            <Link to="site/settings" preload="intent">
              {t('Settings')}
            </Link>
          )}
        </nav>
        <Account />
        {/* Without `to`, a link leads to this page with some params changed. */}
        <nav aria-label={t('Language')} className="languages">
          <Link params={{ lang: 'en' }} lang="en">
            English
          </Link>
          <Link params={{ lang: 'de' }} lang="de">
            Deutsch
          </Link>
        </nav>
        <ProgressBar />
      </header>
      <main id="content">
        <Breadcrumbs />
        <StaleNotice />
        <Outlet />
      </main>
      <Modal />
    </div>
  )
}

/** A reload that fails keeps the page and what was typed, so the visitor has to be told. */
function StaleNotice(): ReactElement | null {
  const { t } = useLocale()
  const router = useRouter()
  const { reloadError } = useNavigation()
  return reloadError ? (
    <p className="stale" role="alert">
      {t('This page may be out of date.')}
      <button className="quiet" onClick={() => router.reload()}>
        {t('Try again')}
      </button>
    </p>
  ) : null
}

function ProgressBar(): ReactElement | null {
  const { t } = useLocale()
  const isLoading = useNavigation().pending
  const isSaving = usePendingActions().length > 0
  return isLoading || isSaving ? (
    <div className="progress" role="progressbar" aria-label={t('Loading…')} />
  ) : null
}
