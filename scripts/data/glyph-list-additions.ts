// Each entry is `name=hex`, with a plus sign between the characters of a sequence.

/** Real characters for the Adobe Glyph List's private-use values. Small capitals are text in lower case. */
const FOR_PRIVATE_USE = `
  Acute=B4 Caron=2C7 Dieresis=A8 DieresisAcute=385 DieresisGrave=1FED Grave=60 Hungarumlaut=2DD Macron=AF
  dieresisacute=385 dieresisgrave=1FED dblGrave=2F5 dblgrave=2F5 cyrBreve=2D8 cyrbreve=2D8 cyrFlex=2C6 cyrflex=2C6
  commaaccent=326 dotlessj=237 LL=4C+4C ll=6C+6C onefitted=31 rupiah=52+70 threequartersemdash=2014
  afii10063=433 afii10064=431 afii10192=434 afii10831=43F afii10832=442
  copyrightsans=A9 copyrightserif=A9 registersans=AE registerserif=AE trademarksans=2122 trademarkserif=2122
  arrowhorizex=23AF arrowvertex=23D0 radicalex=203E integralex=23AE braceex=23AA
  parenlefttp=239B parenleftex=239C parenleftbt=239D parenrighttp=239E parenrightex=239F parenrightbt=23A0
  bracketlefttp=23A1 bracketleftex=23A2 bracketleftbt=23A3 bracketrighttp=23A4 bracketrightex=23A5 bracketrightbt=23A6
  bracelefttp=23A7 braceleftmid=23A8 braceleftbt=23A9 bracerighttp=23AB bracerightmid=23AC bracerightbt=23AD`;

/** Names in the Computer Modern, AMS and LaTeX symbol fonts. */
const TEX = `
  angbracketleft=27E8 angbracketright=27E9 floorleft=230A floorright=230B ceilingleft=2308 ceilingright=2309
  prime=2032 bardbl=2016 lscript=2113 epsilon1=3F5 pi1=3D6 rho1=3F1 kappa1=3F0 digamma=3DD vector=20D7 tie=2040
  flat=266D natural=266E sharp=266F slurbelow=2323 slurabove=2322 star=22C6 triangle=25B3 triangleinv=25BD
  triangleleft=25C1 triangleright=25B7 diamondmath=22C4 circleminus=2296 circledivide=2298 circledot=2299
  circlecopyrt=25EF equivasymptotic=224D precedesequal=2AAF followsequal=2AB0 follows=227B lessmuch=226A
  greatermuch=226B similarequal=2243 owner=220B negationslash=338 mapsto=21A6 latticetop=22A4 unionmulti=228E
  turnstileleft=22A2 turnstileright=22A3 wreathproduct=2240 coproduct=2210 unionsq=2294 intersectionsq=2293
  subsetsqequal=2291 supersetsqequal=2292 contintegral=222E
  arrownortheast=2197 arrowsoutheast=2198 arrownorthwest=2196 arrowsouthwest=2199 arrowbothv=2195 arrowdblbothv=21D5
  arrowlefttophalf=21BC arrowleftbothalf=21BD arrowrighttophalf=21C0 arrowrightbothalf=21C1
  arrowhookleft=21AA arrowhookright=21A9 arrowtp=2191 arrowbt=2193 arrowdbltp=21D1 arrowdblbt=21D3
  arrowvertexdbl=2016 vextendsingle=2223 vextenddouble=2225 radicalbt=23B7 radicalvertex=23D0
  visiblespace=2423 compwordmark=200C cwm=200C perthousandzero=30 pertenthousand=2031 Germandbls=53+53 SS=53+53
  Ng=14A ng=14B dbar=111 Dbar=110 twelveudash=2014 interrobang=203D
  squaredot=22A1 squareplus=229E squaremultiply=22A0 squareminus=229F square=25A1 squaresolid=25A0 diamondsolid=29EB
  clockwise=21BB anticlockwise=21BA harpoonleftright=21CC harpoonrightleft=21CB harpoonupright=21BE
  harpoondownright=21C2 harpoonupleft=21BF harpoondownleft=21C3 forces=22A9 forcesbar=22AA satisfies=22A8
  dblarrowheadright=21A0 dblarrowheadleft=219E dblarrowup=21C8 dblarrowdwn=21CA arrowtailright=21A3 arrowtailleft=21A2
  arrowparrleftright=21C6 arrowparrrightleft=21C4 squiggleright=21DD squiggleleftright=21AD circleequal=2257
  followsorequal=227F precedesorequal=227E greaterorsimilar=2273 lessorsimilar=2272 greaterorapproxeql=2A86
  lessorapproxeql=2A85 multimap=22B8 equalsdots=2251 defines=225C precedesorcurly=227C followsorcurly=227D
  lessdblequal=2266 greaterdblequal=2267 lessorequalslant=2A7D greaterorequalslant=2A7E primereverse=2035
  squareimage=228F squareoriginal=2290 trianglerightequal=22B5 triangleleftequal=22B4 between=226C
  trianglesolid=25B2 triangledownsld=25BC trianglerightsld=25B6 triangleleftsld=25C0 lessequalgreater=22DA
  greaterlessequal=22DB check=2713 maltesecross=2720 measuredangle=2221 sphericalangle=2222 smile=2323 frown=2322
  subsetdbl=22D0 supersetdbl=22D1 uniondbl=22D3 intersectiondbl=22D2 subsetdblequal=2AC5 supersetdblequal=2AC6
  circleR=AE circleS=24C8 dotplus=2214 revsimilar=223D complement=2201 intercal=22BA
  circlering=229A circleasterisk=229B notlessequal=2270 notgreaterequal=2271 notfollows=2281 notsimilar=2241
  notsubseteql=2288 notsuperseteql=2289 subsetnoteql=228A supersetnoteql=228B notbar=2224 notturnstile=22AC
  notsatisfies=22AD notarrowleft=219A notarrowright=219B notarrowboth=21AE notdblarrowleft=21CD
  notdblarrowright=21CF notdblarrowboth=21CE notexistential=2204 multicloseleft=22C9 multicloseright=22CA
  approxorequal=224A archleftdown=21B6 archrightdown=21B7 beth=2136 daleth=2138 planckover2pi=210F planckover2pi1=210F`;

const DELIMITERS = `
  parenleft=28 parenright=29 bracketleft=5B bracketright=5D braceleft=7B braceright=7D slash=2F backslash=5C
  floorleft=230A floorright=230B ceilingleft=2308 ceilingright=2309 angbracketleft=27E8 angbracketright=27E9
  radical=221A`;

const LARGE_OPERATORS = `
  summation=2211 product=220F coproduct=2210 integral=222B contintegral=222E union=22C3 intersection=22C2
  unionmulti=2A04 unionsq=2A06 logicaland=22C0 logicalor=22C1 circledot=2A00 circleplus=2A01 circlemultiply=2A02`;

function entries(table: string, suffixes = [""]): [name: string, hex: string][] {
  return [...table.matchAll(/(\w+)=(\S+)/g)].flatMap(([, name, hex]) =>
    suffixes.map((suffix): [string, string] => [name + suffix, hex]),
  );
}

export function privateUseReplacements(): Map<string, string> {
  return new Map(entries(FOR_PRIVATE_USE));
}

export function texGlyphNames(): Map<string, string> {
  return new Map([
    ...entries(TEX),
    ...entries(DELIMITERS, ["big", "Big", "bigg", "Bigg"]),
    ...entries(LARGE_OPERATORS, ["text", "display"]),
    ...entries("hat=2C6 tilde=2DC", ["wide", "wider", "widest"]),
  ]);
}

/** Names that the list for new fonts has dropped, but the standard 14 fonts and the expert set still use. */
export const LEGACY_NAMES = /^(ff?[il]|ff|(one|two|three)superior|[GKLNRST]commaaccent|[gklnrst]commaaccent)$/;
