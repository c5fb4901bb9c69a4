import { Link, useLoaderData } from 'pathpair'
import type { ReactElement } from 'react'
import { findCategory } from '../data.js'
import { useLocale } from '../i18n.js'
import { ProductTable } from './product-table.js'

const labelOf = (slug: string): string => slug[0]!.toUpperCase() + slug.slice(1).replaceAll('-', ' ')

export function Categories(): ReactElement {
  const { t } = useLocale()
  const { trail, products } = useLoaderData('site/categories')
  const slug = trail.at(-1)
  return (
    <>
      <h1>{slug ? labelOf(slug) : t('All categories')}</h1>
      <div className="split">
        <nav aria-label={t('Categories')} className="card tree">
          <Branches trail={[]} />
        </nav>
        <ProductTable rows={products} />
      </div>
    </>
  )
}

function Branches({ trail }: { trail: readonly string[] }): ReactElement | null {
  const children = findCategory(trail)?.children ?? []
  if (children.length === 0) return null
  return (
    <ul>
      {children.map((slug) => (
        <li key={slug}>
          <Link to="site/categories" params={{ trail: [...trail, slug] }}>
            {labelOf(slug)}
          </Link>
          <Branches trail={[...trail, slug]} />
        </li>
      ))}
    </ul>
  )
}
