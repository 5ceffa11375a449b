// Generates the source of functions over the rows of lambda-rows.js. Most operands have the type that their operator
// expects, and some do not.
import fc from "fast-check";

export const ARGS = {
  limit: 2.5,
  word: "a",
  nothing: null,
  since: new Date(0),
  numbers: [1, 0.5, NaN, 0, 500, -1, 2.5],
  words: ["a", "😀", "", "12"],
  mixed: new Set(["a", 1, null, true]),
  rates: { a: 1.5, b: 2, 12: 0 },
  names: new Map(Array.from({ length: 12 }, (_, index) => [index - 2, `n${index}`])),
};

const list = (text) => text.trim().split(/\s*;\s*/);

/** In a template, a capital in angle brackets is a Number, String, Boolean, Array of numbers, array of Words,
 * Object, List of objects or any Value. */
const GRAMMAR = {
  N: {
    leaves: list(`r.i; r.l; r.d; r.d; r.e; r.f; r.m; r.o?.n; r.o.n; 0; 1; 2; 3; (-1); 0.5; 1e21; NaN; Infinity; a.limit;
      r.at?.getTime(); r.at?.getUTCFullYear(); r.at?.getUTCDay(); r.at?.getUTCMonth(); r.kv?.size; (r.i ?? 4)`),
    templates:
      list(`(<N> + <N>); (<N> - <V>); (<N> * <N>); (<N> / <N>); (<N> % <N>); (<N> % 3); (<N> ** 2); (- <V>); (+ <V>);
      (~<N>); (<N> & <N>); (<V> | 0); (<N> ^ <N>); (<N> << <N>); (<N> >> <N>); (<N> >>> <N>); (<V> ? <N> : <N>);
      (<N> ?? <N>); (<N> || <N>); (<N> && <N>); Math.abs(<N>); Math.floor(<N>); Math.ceil(<N>); Math.round(<N>);
      Math.trunc(<N>); Math.sign(<N>); Math.sqrt(<N>); Math.fround(<N>); Math.min(<N>, <N>); Math.max(<N>, <V>, <N>);
      Number(<V>); parseInt(<S>); parseFloat(<S>); <S>.length; <S>?.length; <S>?.indexOf(<S>); <S>?.charCodeAt(<N>);
      <A>.length; <W>?.length; <A>?.[<N>]; <A>?.at(<N>); <A>?.indexOf(<N>); <A>?.find((x) => x > <N>);
      <W>?.findIndex((w) => w.length > <N>); <A>?.reduce((sum, x) => sum + x * <N>, 0); r.kv?.get(<S>); (a.rates[<S>] * 2);
      ((x, y = 7) => x * y - x)(<N>, <N>); (() => { let n = <N>, k = 1\\ if (<B>) n += k\\ else if (<B>) return 9\\ k++\\ return n * k })();
      (({ n = 5 }) => n)(<O> ?? {}); <O>?.n; <O>.n; <L>?.reduce((sum, { n }) => sum + n, 0)`),
  },
  S: {
    leaves: list(`r.s; r.s; r.u; r.o?.s; r.day; r.local; ""; "a"; "😀"; "12"; "2024-03-05"; a.word; (r.s ?? "b")`),
    templates:
      list(`(<S> + "-" + <V>); ("" + <N>); \`\${<V>}:\${<V>}\`; String(<V>); (typeof <V>); (<V> ? <S> : <S>); (<S> ?? <S>);
      (<S> || <S>); (<S> && <S>); <S>.toUpperCase(); <S>?.toUpperCase(); <S>?.toLowerCase(); <S>?.trim(); <S>?.trimStart();
      <S>?.trimEnd(); <S>?.slice(<N>); <S>?.slice(<N>, <N>); <S>?.slice(1); <S>?.slice(0, -1); <S>?.substring(<N>, <N>);
      <S>?.charAt(<N>); <S>?.at(<N>); <S>?.[<N>]; <S>?.[0]; <S>?.padStart(4, "😀."); <S>?.padEnd(3); <S>?.concat(<V>);
      <S>?.replaceAll("a", "😀"); <S>?.replace(",", ""); <S>?.repeat(2); <N>?.toFixed(1); <N>?.toString(); <W>?.join("");
      <A>?.join(); <W>?.[<N>]; <W>?.at(-1); a.names.get(<N>); a.words[<N>]; <O>?.s;
      (() => { const s = <S>\\ if (!s) return "none"\\ return s[0].toUpperCase() + s.slice(1) })();
      (() => { switch (<V>) { case 1: case "a": return "one"\\ case null: break\\ default: return <S> } })()`),
  },
  B: {
    leaves: list(`r.b; true; !1; (r.at > a.since); (r.at <= a.since); (r.s === null)`),
    templates:
      list(`(<N> < <N>); (<N> <= <N>); (<N> > <N>); (<N> >= <N>); (<N> === <N>); (<S> < <S>); (<S> >= <S>); (<S> === <S>);
      (<V> > <V>); (<V> <= <V>); (<V> === <V>); (<V> !== <V>); (<V> == <V>); (<V> != null); (!<V>); (<B> && <B>); (<B> || <B>);
      (<V> ? <B> : <B>); Boolean(<V> && <V>); (!(<V> || <V>)); isNaN(<V>); Number.isNaN(<V>); Number.isFinite(<V>);
      Number.isInteger(<N>); Number.isSafeInteger(<N>); <S>?.startsWith(<S>); <S>.endsWith(<S>); <S>?.includes(<V>);
      <A>?.includes(<V>); <W>?.includes(<V>); a.numbers.includes(<V>); a.mixed.has(<V>); r.kv?.has(<V>); (!a.rates[<S>]);
      <A>?.some((x) => x > <N>); <W>?.some((w) => w.startsWith(<S>)); <W>?.every((w, i) => w.length >= i); <A>.every((x) => <B> || x)`),
  },
  A: {
    leaves: list(`r.xs; r.xs; r.ns; a.numbers`),
    templates:
      list(`[<N>, <N>]; <A>?.slice(<N>, <N>); <A>?.map((x) => x * <N>); <A>?.map((x, i) => x ?? i); <A>?.filter((x) => x !== <N>);
      <A>?.filter((x, i) => i % 2 || <B>); <W>?.map((w) => w?.length); <W>?.map(Number); (<A> ?? []); (<B> ? <A> : <A>)`),
  },
  W: {
    leaves: list(`r.ws; r.ws; a.words`),
    templates:
      list(`[<S>, <S>]; <S>?.split(","); <S>?.split(""); <S>.split(" ", 1); <W>?.slice(<N>); <W>?.filter(Boolean);
      <W>?.map((w) => w?.[0]); <W>.map((w) => w.trim() + <S>); <A>?.map(String); <L>?.map((x) => x?.s); (<W> ?? [])`),
  },
  O: {
    leaves: list(`r.o; r.os?.[0]`),
    templates: list(`({ n: <N>, s: <S> }); ({ n: 1, s: null, ...<O> }); (<B> ? <O> : null); (<O> ?? <O>); <L>?.at(<N>);
      <L>?.find((x) => x.n >= <N>)`),
  },
  L: {
    leaves: list(`r.os`),
    templates: list(`[<O>, <O>]; <L>?.filter((x) => x?.s); <L>?.slice(1); <W>?.map((s, n) => ({ n, s }));
      <L>?.map((x) => x && { ...x, n: <N> }); <L>?.filter((x) => <W>?.some((w) => w === x.s))`),
  },
  V: { leaves: list(`null; void 0; a.nothing; r.missing`), templates: [] },
};

const arbitraries = new Map();

function expressionOf(type, depth) {
  const key = `${type}${depth}`;
  if (!arbitraries.has(key)) arbitraries.set(key, build(type, depth));
  return arbitraries.get(key);
}

function build(type, depth) {
  const leaf = fc.constantFrom(...GRAMMAR[type].leaves);
  if (type === "V") return fc.oneof(leaf, ...["N", "N", "S", "S", "B"].map((each) => expressionOf(each, depth)));
  if (depth === 0) return leaf;
  const compound = fc.oneof(...GRAMMAR[type].templates.map((template) => filled(template, depth - 1)));
  return fc.oneof({ arbitrary: leaf, weight: 1 }, { arbitrary: compound, weight: 3 });
}

/** A backslash stands for a semicolon, which separates the templates. */
function filled(template, depth) {
  const parts = template.replaceAll("\\", ";").split(/<([NSBAWOLV])>/);
  const operand = (type) => expressionOf(type, depth).map((text) => (/^[\d!v]/.test(text) ? `(${text})` : text));
  return fc
    .tuple(...parts.map((part, i) => (i % 2 === 0 ? fc.constant(part) : operand(part))))
    .map((all) => all.join(""));
}

const BODIES = [
  ...["<N>", "<N>", "<S>", "<S>", "<B>", "<A>", "<W>", "<O>", "<L>"].map((value) => [
    "map",
    `return { value: ${value} }`,
  ]),
  ["map", "const unused = <V>, n = <N>\\ return [n, r.s]"],
  ["filter", "return <V>"],
  ["filter", "return <B> && <B>"],
  ["flatMap", "return <W> ?? []"],
];

/** A method of Dataset and the body of a function of `r` and `a` for it. */
export const lambdas = fc.oneof(
  ...[1, 2, 3].flatMap((depth) => BODIES.map(([method, body]) => fc.tuple(fc.constant(method), filled(body, depth)))),
);
