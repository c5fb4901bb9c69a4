import { useRouteParams } from 'pathpair'
import { GERMAN } from './german.js'

export function translate(lang: unknown, english: string): string {
  return lang === 'de' && Object.hasOwn(GERMAN, english) ? GERMAN[english]! : english
}

/** Text and prices in the page's language. The selector keeps other changes of params from causing a render. */
export function useLocale(): {
  lang: string
  t: (english: string) => string
  money: (amount: number) => string
} {
  const lang = useRouteParams('site', (params) => params.lang)
  return {
    lang,
    t: (english) => translate(lang, english),
    money: (amount) => amount.toLocaleString(lang, { style: 'currency', currency: 'EUR' }),
  }
}
