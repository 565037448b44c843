/** Acrobat's objects of keywords. */
export const CONSTANTS = {
  border: { s: "solid", b: "beveled", d: "dashed", i: "inset", u: "underline" },
  cursor: { visible: 0, hidden: 1, delay: 2 },
  display: { visible: 0, hidden: 1, noPrint: 2, noView: 3 },
  font: {
    Times: "Times-Roman",
    TimesB: "Times-Bold",
    TimesI: "Times-Italic",
    TimesBI: "Times-BoldItalic",
    Helv: "Helvetica",
    HelvB: "Helvetica-Bold",
    HelvI: "Helvetica-Oblique",
    HelvBI: "Helvetica-BoldOblique",
    Cour: "Courier",
    CourB: "Courier-Bold",
    CourI: "Courier-Oblique",
    CourBI: "Courier-BoldOblique",
    Symbol: "Symbol",
    ZapfD: "ZapfDingbats",
  },
  highlight: { n: "none", i: "invert", p: "push", o: "outline" },
  position: { textOnly: 0, iconOnly: 1, iconTextV: 2, textIconV: 3, iconTextH: 4, textIconH: 5, overlay: 6 },
  scaleHow: { proportional: 0, anamorphic: 1 },
  scaleWhen: { always: 0, never: 1, tooBig: 2, tooSmall: 3 },
  style: { ch: "check", cr: "cross", di: "diamond", ci: "circle", st: "star", sq: "square" },
  zoomtype: {
    none: "NoVary",
    fitP: "FitPage",
    fitW: "FitWidth",
    fitH: "FitHeight",
    fitV: "FitVisibleWidth",
    pref: "Preferred",
    refW: "ReflowWidth",
  },
} as const;

export type Constants = typeof CONSTANTS;

/** @internal */
export const ALIGN = { left: 0, center: 1, right: 2, top: 3, bottom: 4 } as const;
