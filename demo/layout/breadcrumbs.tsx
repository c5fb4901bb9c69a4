import { Link, useMatches } from 'pathpair'
import type { ReactElement } from 'react'
import { useLocale } from '../i18n.js'

/** A crumb for each matched route that has a label in its `meta`. */
export function Breadcrumbs(): ReactElement {
  const { t } = useLocale()
  const crumbs = useMatches().filter((match) => match.meta !== undefined)

  return (
    <nav aria-label={t('Breadcrumbs')} className="breadcrumbs">
      <ol>
        {crumbs.map(({ name, params, meta }) => (
          <li key={name}>
            <Link to={name} params={{ ...params, ...('params' in meta && meta.params) }}>
              {t(meta.label)}
            </Link>
          </li>
        ))}
      </ol>
    </nav>
  )
}
