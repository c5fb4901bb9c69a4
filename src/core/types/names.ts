// The full names of a table's routes, and the mistakes that are made with them.

/** What the names of a route's children start with: `'a/'` below `a`, unless that is transparent. */
export type PrefixBelow<Route, Prefix extends string, Name extends string> = Route extends {
  transparent: true
}
  ? Prefix
  : `${Name}/`

/** `{ a: { children: { b } } }` gives `'a' | 'a/b'`. */
type FullNames<Routes, Prefix extends string = ''> = string extends keyof Routes
  ? `${Prefix}${string}`
  : {
      [Key in keyof Routes & (string | number)]:
        | `${Prefix}${Key}`
        | (Routes[Key] extends { children: infer Children }
            ? FullNames<Children, PrefixBelow<Routes[Key], Prefix, `${Prefix}${Key}`>>
            : never)
    }[keyof Routes & (string | number)]

/** The keys of one level of a table, with those that its transparent routes bring up to it. */
type LevelKeys<Routes> = string extends keyof Routes ? never : keyof Routes | RaisedKeys<Routes[keyof Routes]>

/** The keys that a route brings up to its own level: those of its children, if it is transparent. */
export type RaisedKeys<Route> = Route extends { transparent: true; children: infer Children }
  ? LevelKeys<Children>
  : never

/** The keys of a level, without those that the route `Name` brings up to it. */
export type TakenBeside<Routes, Name> = keyof Routes | RaisedKeys<Routes[Exclude<keyof Routes, Name>]>

/** `'abc'` gives `'bc' | 'ac' | 'ab'`. A digit or a last `s` is never dropped: `step2` and `users` are no slips. */
type Shortened<Text, Before extends string = '', Found = never> = Text extends `${infer Char}${infer Rest}`
  ? Shortened<
      Rest,
      `${Before}${Char}`,
      Found | (Char extends `${number}` ? never : Text extends 's' ? never : `${Before}${Rest}`)
    >
  : Found

/** Whether one letter that is missing, added, wrong or out of place makes one of `Names` of `Target`. */
type IsSlip<Target, Names> = [Extract<Target | Shortened<Target>, Names | Shortened<Names>>] extends [never]
  ? 'no'
  : 'yes'

/**
 * Whether a `redirect` misspells a name. A table may be a part of another, and redirect to a route outside itself;
 * the registered names cannot tell, since they are being inferred from it. So this goes only by a table that has
 * the home page, and only by a name that is nearly one of its own, or a child that one of its routes lacks.
 */
export type IsMisspelt<Target, Routes> = Target extends string
  ? string extends Target
    ? 'no'
    : [HomeIn<Routes>] extends [never]
      ? 'no'
      : IsUnknownIn<Target, FullNames<Routes>>
  : 'no'

/** The route with the path `/`, at the top of a table or below layouts. */
type HomeIn<Routes> = string extends keyof Routes ? never : Home<Routes[keyof Routes]>
type Home<Route> = Route extends { path: unknown }
  ? Extract<Route, { path: '/' }>
  : HomeIn<Route['children' & keyof Route]>

type IsUnknownIn<Target, Names> = Target extends Names | `${string}/${Names & string}`
  ? 'no'
  : Target extends `${Names & string}/${string}`
    ? 'yes'
    : IsSlip<Target, Names>
