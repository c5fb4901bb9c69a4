// The pattern grammar at the type level. It only finds names; the parser reports a malformed pattern.

/** `'ab'` gives `'a' | 'b'`. */
type Chars<Text, Found = never> = Text extends `${infer Char}${infer Rest}`
  ? Chars<Rest, Found | Char>
  : Found

type Lower = Chars<'abcdefghijklmnopqrstuvwxyz'>
type NameChar = Lower | Uppercase<Lower> | Chars<'0123456789_'>

/** `'/12\\:30'` gives `'/12/30'`. */
type DropEscapes<Path> = Path extends `${infer Before}\\${infer _}${infer After}`
  ? `${Before}/${DropEscapes<After> & string}`
  : Path

/** `'/a/*rest'` gives `'/a/:rest'`, and `'/a/*'` gives `'/a/:'`, which names nothing. */
type StarsAsColons<Path> = Path extends `${infer Before}*${infer After}`
  ? `${Before}/:${StarsAsColons<After> & string}`
  : Path

/** `'/a[/b[/c'` gives `'/a[/b'`. */
type BeforeLastBracket<Text extends string> = Text extends `${infer Before}[${infer After}`
  ? After extends `${string}[${string}`
    ? `${Before}[${BeforeLastBracket<After>}`
    : Before
  : Text

/** `'/:a[/:b[/:c]]/:d'` gives `'/:a//:d'`. */
type DropGroups<Path> = Path extends `${infer Before}]${infer After}`
  ? DropGroups<`${BeforeLastBracket<Before>}/${After}`>
  : Path

/** `'{-}:px'` gives `'px'`: what follows a name, without its stops and closing colon. */
type AfterName<Text> = Text extends `{${string}}${infer Rest}`
  ? AfterName<Rest>
  : Text extends `:${infer Rest}`
    ? Rest
    : Text

/** `'id.html'` gives `['id', '.html']`. */
type TakeName<Text, Name extends string = ''> = Text extends `${infer Char extends NameChar}${infer Rest}`
  ? TakeName<Rest, `${Name}${Char}`>
  : [Name, Text]

/** `'/:a-:"b-c"'` gives `'a' | 'b-c'`. */
type Names<Path, Found = never> = Path extends `${string}:${infer Text}`
  ? (Text extends `"${infer Quoted}"${infer Rest}` ? [Quoted, Rest] : TakeName<Text>) extends [
      infer Name,
      infer Rest,
    ]
    ? Names<AfterName<Rest>, Found | Exclude<Name, ''>>
    : never
  : Found

/** `'/:a[/*b]'` gives `'a' | 'b'`. */
export type AllNames<Path> = Names<StarsAsColons<DropEscapes<Path>>>

/** `'/:a[/:b]'` gives `'a'`. */
export type RequiredNames<Path> = Names<DropGroups<StarsAsColons<DropEscapes<Path>>>>

/** `'/a/*'` and `'/a[/:b/*]'` give `true`. */
export type EndsInWildcard<Path> =
  DropEscapes<Path> extends `${string}*` | `${string}*]${string}` ? true : false

/** `'/a/$id'` gives `'i'`, the character after each `Mark`. */
type After<Text, Mark extends string> = Text extends `${string}${Mark}${infer Char}${infer Rest}`
  ? Char | After<`${Char}${Rest}`, Mark>
  : never

/** `'/a\\$b'` gives `'/a-b'`. */
type MaskEscapes<Path extends string> = Path extends `${infer Before}\\${infer _}${infer After}`
  ? `${Before}-${MaskEscapes<After>}`
  : Path

/** What a name may start with. */
export type Letter = Lower | Uppercase<Lower> | '_'

type HasForeignPart<Path> = Path extends `${string}${'/$/' | '{$' | '{-$' | '?/' | '[...'}${string}`
  ? true
  : [After<Path, '/$'> & Letter] extends [never]
    ? false
    : true

/** The paths that are worth a closer look. */
export type MaybeForeign = `${string}${'$' | '?' | '[...' | '('}${string}`

/** Whether a path has a `$id`, `$`, `{-$id}`, `:id?`, `[...rest]` or `:id(\d+)`, as other routers write them. */
export type ForeignSyntax<Path extends string> = Path extends MaybeForeign
  ? Path extends `${string}:${string}(${'\\d' | '.*' | '.+'}${string}`
    ? true
    : HasForeignPart<`/${MaskEscapes<Path>}/`>
  : false
