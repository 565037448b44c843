import { longs, words } from "../../support/binary";

/** Reads `name=1 name=12,3` into the bytes of each name. */
const operators = (text) =>
  Object.fromEntries(
    text.split(/\s+/).map((entry) => [entry.split("=")[0], entry.split("=")[1].split(",").map(Number)]),
  );

const SHARED = `hstem=1 vstem=3 vmoveto=4 rlineto=5 hlineto=6 vlineto=7 rrcurveto=8 callsubr=10 return=11 endchar=14
  rmoveto=21 hmoveto=22 vhcurveto=30 hvcurveto=31 dotsection=12,0 div=12,12`;
const TYPE_1 = operators(`${SHARED} closepath=9 hsbw=13 vstem3=12,1 hstem3=12,2 seac=12,6 sbw=12,7 callothersubr=12,16
  pop=12,17 setcurrentpoint=12,33`);
const TYPE_2 = operators(`${SHARED} hstemhm=18 hintmask=19 cntrmask=20 vstemhm=23 rcurveline=24 rlinecurve=25
  vvcurveto=26 hhcurveto=27 callgsubr=29 and=12,3 or=12,4 not=12,5 abs=12,9 add=12,10 sub=12,11 neg=12,14 eq=12,15
  drop=12,18 put=12,20 get=12,21 ifelse=12,22 random=12,23 mul=12,24 sqrt=12,26 dup=12,27 exch=12,28 index=12,29
  roll=12,30 hflex=12,34 flex=12,35 hflex1=12,36 flex1=12,37`);

function assemble(source, names, encodeLarge) {
  return (source.match(/\S+/g) ?? []).flatMap((token) => {
    if (names[token]) return names[token];
    if (token.startsWith("0x")) return [Number(token)];
    const value = Number(token);
    if (Number.isNaN(value)) throw new Error(`Unknown charstring operator: ${token}`);
    const size = Math.abs(value);
    if (!Number.isInteger(value) || size > 1131) return encodeLarge(value);
    return size <= 107 ? [value + 139] : [(value > 0 ? 247 : 251) + ((size - 108) >> 8), (size - 108) & 255];
  });
}

/** The bytes of a charstring such as "0 500 hsbw endchar". A token like 0xff is a raw byte. */
export const type1Charstring = (source) => assemble(source, TYPE_1, (value) => [255, ...longs(value)]);

export const type2Charstring = (source) =>
  assemble(source, TYPE_2, (value) =>
    Number.isInteger(value) ? [28, ...words(value)] : [255, ...longs(Math.round(value * 65536))],
  );
