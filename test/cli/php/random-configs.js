import fc from 'fast-check'

// Random PHP files that use only what the reader works out.

const php = String.raw
const oneOf = (...texts) => fc.constantFrom(...texts)
const joined = (...pieces) => fc.array(oneOf(...pieces), { maxLength: 6 }).map((all) => all.join(''))
/** A template whose holes are generated. */
const code = (texts, ...holes) => fc.tuple(...holes).map((values) => String.raw(texts, ...values))

const PLAIN = [
  'a',
  'n',
  '7',
  ' ',
  '/',
  'é',
  '😀',
  '#',
  '//',
  '/*',
  '?>',
  '{ ',
  '}',
  '%',
  '\t',
  '\n',
  '\r\n',
  '`',
]
const ESCAPES = php`\\ \" \' \n \t \v \e \f \r \$ \d \. \/ \x41 \X41 \x4 \xg \xC3\xA9 \101 \60- \8 \303\251 \u{e9} \u{1F600} \u00e9 \{ $- \\\\`
const VARIABLES = [
  '$word ',
  '{$word}',
  '${word}',
  '$map[k]',
  '$map[3]',
  "{$map['k']}",
  '$count.',
  php`\\$word `,
]
const DOUBLE = [...PLAIN, "'", ...ESCAPES.split(' ')]

const label = (open, pieces) =>
  fc
    .tuple(
      fc.array(joined(...pieces.filter((piece) => !piece.includes('\n')), '"'), { maxLength: 3 }),
      oneOf('', '  ', '\t'),
      oneOf('\n', '\r\n'),
    )
    .map(
      ([lines, indent, end]) =>
        `<<<${open}${end}${[...lines, 'END'].map((line) => line && indent + line).join(end)}`,
    )

const string = fc.oneof(
  code`'${joined(...PLAIN, '"', '$word', ...ESCAPES.split(' '))}'`,
  code`${oneOf('', 'b')}"${joined(...DOUBLE)}"`,
  code`"${joined(...DOUBLE, ...VARIABLES)}"`,
  // An escape and then a backslash before a variable is reported, not read.
  label('END', [...DOUBLE, ...VARIABLES]).filter((heredoc) => !/\\[^]\\\\?[${]/.test(heredoc)),
  label("'END'", [...DOUBLE, ...VARIABLES]),
)

const number = code`${oneOf('', '', '-', '+', '- -')}${oneOf(...'0 1 7 42 017 0o17 0x1F 0b11 1_000 1.5 .5 2. 1e3 1.25E-2 0.0 9007199254740991'.split(' '))}`

const name = oneOf(
  ...php`true FALSE \true null Null __NAMESPACE__ __DIR__ __FILE__ dirname(__DIR__) \dirname(__FILE__,2) DIRECTORY_SEPARATOR
    Page::class Sub\Page::class \Top\Page::class namespace\Page::class Literal::class literal::CLASS Alias::class Alias\Deep::class
    Http\Regex::class Segment::class OWN namespace\OWN DEFINED \DEFINED RENAMED Keys::HOME Keys::BOTH Keys::LIST[1] Keys::name()
    $word $count $map['k'] $map[3] $map['3']`.split(/\s+/),
)

const scalar = fc.oneof(string, number, name)
const text = fc.array(scalar, { minLength: 1, maxLength: 3 }).map((all) => all.join(' . '))
const key = fc.oneof(
  text,
  oneOf("'a'", "'b'", '0', "'0'", '5', "'5'", "'05'", "'-0'", "'1.5'", '1.9', 'true', 'null', "'__proto__'"),
)
const gap = oneOf('', '', ' ', '\n', ' /* ] */ ', ' // )\n', " # '\n")

const { array } = fc.letrec((tie) => ({
  value: fc.oneof({ maxDepth: 3 }, text, code`(${text})`, tie('array')),
  entry: fc.oneof(
    { maxDepth: 3 },
    tie('value'),
    code`${key} =>${gap}${tie('value')}`,
    code`${key} => ${tie('value')}`,
    code`...${tie('array')}`,
  ),
  entries: fc
    .array(code`${gap}${tie('entry')}`, { maxLength: 4 })
    .chain((all) => oneOf(all.join(','), all.map((each) => `${each},`).join(''))),
  array: fc.oneof(
    { maxDepth: 3 },
    oneOf(
      '$map',
      'Keys::LIST',
      "(include __DIR__ . '/part.php')",
      "(require(__DIR__ . '/sub/../part.php'))",
      '(new Keys)->all()',
    ),
    code`[${tie('entries')}]`,
    code`${oneOf('array', 'ARRAY ')}(${tie('entries')})`,
    code`${oneOf('array_merge', '\\Array_Merge', 'array_merge_recursive', 'array_replace', 'array_replace_recursive')}(${tie('array')}, ${tie('array')})`,
    code`(${tie('array')} + ${tie('array')})`,
  ),
}))

const statement = fc.oneof(
  code`$config[${key}] = ${text};`,
  code`$config[] = ${array};`,
  code`$config['nested'][${key}] = ${array};`,
  code`$config += ${array};`,
  code`$word .= ${text};`,
  code`$copy = $config; $copy['a'] = ${text};`,
)

/** The file that the others include. It sees their variables, but not their namespace. */
export const PART = `<?php return ['word' => $word, Literal::class, 9 => __NAMESPACE__];`

/** `@` stands for a suffix that keeps the declarations of one file apart from those of the next. */
export const configFile = code`<?php
namespace App@\Shop;
use Laminas\Router\Http\{Literal, Segment};
use Other\Thing as Alias, Unused;
use \Laminas\Router\Http;
use const App@\Shop\OWN as RENAMED;
const OWN = 'own';
define('DEFINED', 'defined');
class Keys {
  const HOME = 'home', BOTH = self::HOME . OWN;
  const LIST = ['x', self::class, 'k' => __CLASS__];
  static function name() { $word = 'inner'; return static::BOTH . $word; }
  function all() { return [$this->name(), self::name()]; }
}
$word = 'w'; $count = 3; $map = ['k' => 'v', 3 => 'three'];
$config = ${array};
${fc.array(statement, { maxLength: 3 }).map((all) => all.join('\n'))}
return ['config' => $config, ${array}];
`
