/** What neither `navigate.url` nor a redirect to a raw URL may follow. */
export const UNSAFE_URLS = [
  '//other.invalid',
  '/\\other.invalid',
  '\\\\other.invalid',
  '/\t/other.invalid',
  '/a/..//other.invalid',
  '/.//other.invalid',
  ' //other.invalid',
  'javascript:void(0)',
  'https://other.invalid/',
  'http://localhost:1/',
  'blob:http://localhost:3000/x',
  'http://[',
  null,
]
